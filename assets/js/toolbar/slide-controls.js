import { button } from "../elements.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { slideNumber } from "../panels/slides.js";
import { h, useListener } from "../react.js";

/** @type {Record<string, number>} */
const STEP_OF_KEY = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** The toolbar of the presentation view. It also steps on the arrow keys, and leaves on Escape. */
export function SlideControls() {
  const { form, setView } = useForm();
  const leave = () => setView("present", null);
  const step = (/** @type {number} */ by) => {
    const wanted = Math.max(1, slideNumber(form.views.present) + by);
    setView("present", String(slideNumber(String(wanted))));
  };
  useListener("keydown", ({ key, target }) => {
    const isInField = target instanceof Element && target.matches("input, select");
    if (key === "Escape") leave();
    else if (key in STEP_OF_KEY && !isInField) step(STEP_OF_KEY[key]);
  });
  // A dragged slider gives the arrow keys back; one reached by Tab keeps them.
  useListener("pointerup", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "range") target.blur();
  });
  return h(
    "div",
    { className: "toolbar" },
    button("←", () => step(-1), { "aria-label": _("Previous chart") }),
    button("→", () => step(1), { "aria-label": _("Next chart") }),
    button(_("Leave"), leave),
  );
}
