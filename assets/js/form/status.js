// What the page says about a result that is not final.
import { button } from "../elements.js";
import { _, percent } from "../language.js";
import { h } from "../react.js";
import { useForm } from "./context.js";

/** Says why the result is out of date, if it is. */
export function Problem() {
  const { problem, hasFault, askAgain } = useForm();
  const again = hasFault && button(_("Try again"), askAgain);
  return problem ? h("p", { className: "problem", role: "alert" }, problem, again) : null;
}

/** The progress bar of a study that runs in batches, with its button to cancel or go on. */
export function BatchProgress() {
  const { batches, toggleBatches } = useForm();
  const { done, total, isUnfinished, isRunning } = batches;
  if (!isUnfinished) return null;
  // A count would be taken for the headline's outbreaks, but includes the other charts' runs.
  const slots = { share: percent(done / total) };
  return h(
    "div",
    { className: "progress" },
    h("progress", { value: done, max: total, "aria-label": _("Simulation") }),
    h("span", null, isRunning ? _("Simulating: {share}", slots) : _("Stopped at {share}", slots)),
    button(isRunning ? _("Cancel") : _("Go on"), toggleBatches),
  );
}
