import { useCallbackRequests } from "../callback-requests.js";
import { h, useEffect, useLayoutEffect, useMemo, useReducer, useTimeout } from "../react.js";
import { OVERDUE_MS } from "../timing.js";
import { actionsFor, FormContext } from "./context.js";
import { useFreshLinks } from "./fresh-links.js";
import { useHeldRows } from "./held-rows.js";
import { useHistory } from "./history.js";
import { useRequestTimer } from "./request-timer.js";
import * as machine from "./state.js";
import { useWaitingActions } from "./waiting-actions.js";

/** @import { Answer, AnswerRequest, Form, Refusal } from "../messages.js" */

/**
 * Surrounds a study's page. It holds the form, and keeps the server's answer and the address bar in
 * step with it. state.js makes the decisions; this connects them to Dash and to timers.
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.title The study's question, for the browser's tab.
 * @param {string} [props.look] The class that lays the page out, if it is no study's.
 * @param {Form} props.opening The form that the page's link stands for.
 * @param {Answer | Refusal} props.reply Set by the server.
 * @param {(props: { request: AnswerRequest } | { reply: Refusal }) => void} props.setProps
 *   Sends a request.
 * @param {React.ReactNode} props.children
 */
export function StudyForm({ id, title, look = "study", opening, reply, setProps, children }) {
  const first = { form: opening, reply };
  const [state, dispatch] = useReducer(machine.reduce, first, machine.initialState);
  // While rendering, so that a reply and the components that came with it are painted together.
  if (reply !== state.reply) dispatch({ type: "replyReceived", reply });
  const status = useMemo(() => machine.statusOf(state), [state]);
  const { onceAnswered, tell, notice } = useWaitingActions(status);
  const access = useMemo(
    () => ({ ...status, ...actionsFor(dispatch), onceAnswered, tell }),
    [status, onceAnswered, tell],
  );

  const { inFlight } = useCallbackRequests(id, (fault, sent) => {
    if (fault) setProps({ reply: machine.refusalFor(fault, sent) });
  });
  const step = machine.requestStep(state, inFlight);
  const request = machine.nextRequest(state);
  useRequestTimer({ step, ticket: request.ticket, delay: machine.requestDelay(state) }, () => {
    dispatch({ type: "requestSent", form: state.form, request, isRetry: step === "retry" });
    setProps({ request });
  });
  const overdue = () => dispatch({ type: "requestOverdue" });
  useTimeout(overdue, inFlight ? OVERDUE_MS : null, request.ticket);
  useTimeout(() => dispatch({ type: "batchWanted" }), machine.batchDelay(state), reply);

  useHistory("link" in reply ? reply.link : null, state.repliedForm, access.restore);
  useHeldRows(access);
  useFreshLinks(access, state.form.revision === opening.revision);
  useEffect(() => {
    document.title = `${title} · Swabwise`;
    const menuItem = document.querySelector("[aria-current]");
    menuItem?.scrollIntoView({ inline: "center", block: "nearest" });
  }, [title]);

  const { problem, isPresenting, isBusy, isReading, answer } = access;
  // Not `body:has(…)` in the style sheet: each label that plotly measures would restyle the page.
  useLayoutEffect(() => {
    document.body.classList.toggle("has-presentation", isPresenting);
  }, [isPresenting]);
  const isStale = problem || (isReading && !answer); // it shows the example until a link's file is read
  const className = `${look} ${isStale ? "stale" : ""} ${isPresenting ? "presenting" : ""}`;
  const page = h("div", { className, "data-busy": isBusy }, children, notice);
  return h(FormContext.Provider, { value: access }, page);
}
