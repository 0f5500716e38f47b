import { useCallbackRequests } from "../callback-requests.js";
import { button } from "../elements.js";
import { AWAY } from "../failures.js";
import { _ } from "../language.js";
import { h, useEffect, useLayoutEffect, useState } from "../react.js";
import { BUSY_MS, REST_MS } from "../timing.js";
import { useForm } from "./context.js";
import { useRequestTimer } from "./request-timer.js";
import { nextStep, nextTicket } from "./tickets.js";

/** @import { SlowPartReply, SlowPartRequest } from "../messages.js" */

/**
 * A part of the page that fills in once the form is answered and the sliders rest. Its request is
 * abandoned as soon as the form changes.
 * @param {object} props
 * @param {string} props.part Its name in components/slow_parts.py.
 * @param {string} [props.view] The key of the view that switches it on, for “What matters most”.
 * @param {SlowPartRequest} [props.request] The last one sent.
 * @param {SlowPartReply} [props.reply] Set by the server, as are the children.
 * @param {(props: { request: SlowPartRequest }) => void} props.setProps Sends a request.
 * @param {React.ReactNode} [props.children]
 */
export function SlowPart({ part, view, request, reply, setProps, children }) {
  const { form, problem, isUpToDate, batches, setView, askAgain } = useForm();
  const isWanted = view ? view in form.views : part !== "comparison" || form.pins.length > 0;
  const [failed, setFailed] = useState({ fault: "", revision: -1, reply });
  const fault = failed.revision === form.revision ? failed.fault : "";
  const isAway = !problem && failed.revision === form.revision && failed.reply === reply;
  const isCurrent = reply?.revision === form.revision;
  const isBehind = isWanted && !fault && (!isCurrent || Boolean(reply.more));

  const { inFlight, abandon } = useCallbackRequests({ slow_part: part }, (fault, { revision }) =>
    setFailed({ fault, revision, reply }),
  );
  const wanted = request?.revision === form.revision && !fault ? request : undefined;
  useEffect(() => {
    if (inFlight && !wanted) abandon();
  });

  const isDue = isBehind && isUpToDate && !batches.isRunning;
  const step = nextStep({ request: wanted, reply, isDue, inFlight });
  const ticket = nextTicket(request);
  const delay = isCurrent && reply.busy ? BUSY_MS : REST_MS;
  useRequestTimer({ step, ticket, delay, restartOn: isDue && form.revision }, () =>
    setProps({ request: { ...form, ticket, part, carry: reply?.carry } }),
  );

  // A sketch may lack some sections. The page must not shrink under the reader meanwhile.
  const [element, setElement] = useState(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    if (part !== "details" || (isBehind && !inFlight)) return;
    element?.style.setProperty("min-height", isBehind ? `${element.offsetHeight}px` : "");
  }, [element, part, inFlight, isBehind]);

  if (isWanted) {
    const isDimmed = isBehind && !(isCurrent && reply.rough);
    const className = `result slow-part ${isDimmed ? "behind" : ""}`;
    const notice = `${_("This part is missing.")} ${fault}`;
    return h(
      "div",
      { ref: setElement, className, "data-busy": isBehind && !problem },
      isAway && !fault && h("p", { className: "warning", role: "alert" }, AWAY),
      fault
        ? h("p", { className: "warning", role: "alert" }, notice, button(_("Try again"), askAgain))
        : (children ?? h("p", { className: "note waiting" }, _("Working it out…"))),
      view && button(_("Hide"), () => setView(view, null)),
    );
  }
  if (!view) return null;
  return h(
    "section",
    { className: "offer" },
    h("h2", null, _("What matters most")),
    h("p", { className: "lead" }, _("Which assumptions does the answer hang on?")),
    button(_("Work it out"), () => setView(view, "shown")),
  );
}
