import { button } from "../elements.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { slideNumber } from "../panels/slides.js";
import { h, useEffect, useEffectEvent } from "../react.js";

/** @type {Record<string, number>} */
const STEP_OF_KEY = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/**
 * A dragged slider gives the arrow keys back; one reached by Tab keeps them.
 * @param {PointerEvent} event
 */
function releaseSlider({ target }) {
  if (target instanceof HTMLInputElement && target.type === "range") target.blur();
}

/** The toolbar of the presentation view. It also steps on the arrow keys, and leaves on Escape. */
export function SlideControls() {
  const { form, setView } = useForm();
  const leave = () => setView("present", null);
  const step = (/** @type {number} */ by) => {
    const wanted = Math.max(1, slideNumber(form.views.present) + by);
    setView("present", String(slideNumber(String(wanted))));
  };
  const onKey = useEffectEvent((/** @type {KeyboardEvent} */ { key, target }) => {
    const isInField = target instanceof Element && target.matches("input, select");
    if (key === "Escape") leave();
    else if (key in STEP_OF_KEY && !isInField) step(STEP_OF_KEY[key]);
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", (event) => onKey(event), { signal: listening.signal });
    addEventListener("pointerup", releaseSlider, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return h(
    "div",
    { className: "toolbar" },
    button("←", () => step(-1), { "aria-label": _("Previous chart") }),
    button("→", () => step(1), { "aria-label": _("Next chart") }),
    button(_("Leave"), leave),
  );
}
