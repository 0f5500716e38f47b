import { useCallbackRequests } from "./callback-requests.js";
import { button } from "./elements.js";
import { _ } from "./language.js";
import { h, useEffect, useEffectEvent, useState } from "./react.js";

/**
 * Tells the server which page to open, and the user if that fails. Unlike dcc.Location, it asks
 * only once.
 * @param {{ id: string, setProps(props: { location: string }): void }} props
 */
export function PageAddress({ id, setProps }) {
  const [problem, setProblem] = useState("");
  useCallbackRequests(id, (fault) => setProblem(fault || _("The server does not answer.")));
  const report = useEffectEvent(() => setProps({ location: location.pathname + location.search }));
  useEffect(() => report(), []);
  if (!problem) return null;
  return h(
    "p",
    { className: "problem unopened", role: "alert" },
    `${_("This page did not open.")} ${problem}`,
    button(_("Try again"), () => location.reload()),
  );
}
