// Making pins, and the list of them.
import { button } from "../elements.js";
import { TextBox } from "../fields/inputs.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { jumpTo } from "../layout/contents.js";
import { h } from "../react.js";
import { heldRowsStore } from "../storage.js";
import { uploadIn } from "../uploads/entries.js";

/**
 * @import { Answered } from "../form/waiting-actions.js"
 * @import { HeldPin } from "../messages.js"
 */

/**
 * The answered values, with the rows of their uploads.
 * @param {Answered} answered
 */
export function valuesOf({ form, answer }) {
  const rowsOf = (/** @type {string} */ name) => uploadIn(form.entries[name])?.rows;
  const uploads = Object.keys(answer.files).map((name) => [name, rowsOf(name)]);
  return { ...answer.parameters, ...Object.fromEntries(uploads) };
}

/**
 * A pin of the answered values. Its uploaded rows are stored: a link holds only a reference.
 * @type {(answered: Answered) => HeldPin}
 */
export function makePin({ form, answer }) {
  const names = [..."ABCDE"].map((letter) => _("Scenario {letter}", { letter }));
  const [name] = names.filter((it) => !form.pins.some((pin) => pin.name === it));
  const parameters = valuesOf({ form, answer });
  for (const [parameter, file] of Object.entries(answer.files)) {
    heldRowsStore.put({ parameter, file, region: parameters.region, rows: parameters[parameter] });
  }
  return { name, parameters, files: answer.files };
}

/**
 * The pinned scenarios, each to be renamed, opened or unpinned, and the way to their comparison.
 * @param {{ longestName: number }} props
 */
export function PinList({ longestName }) {
  const { form, answer, setPins } = useForm();
  const { pins } = form;
  if (pins.length === 0) return null;
  const items = pins.map((pin, index) => {
    const link = answer?.pinLinks[index];
    return h(
      "li",
      { key: index },
      h(TextBox, {
        value: pin.name,
        maxLength: longestName,
        "aria-label": _("Name of pinned scenario {number}", { number: index + 1 }),
        commit: (name) => setPins(pins.with(index, { ...pin, name: name.trim() || pin.name })),
      }),
      link &&
        h("a", { href: link, "aria-label": _("Open {pin}", { pin: pin.name }) }, _("Open")),
      button(_("Unpin"), () => setPins(pins.toSpliced(index, 1)), {
        className: "small-button quiet",
        "aria-label": _("Unpin {pin}", { pin: pin.name }),
      }),
    );
  });
  return h(
    "div",
    { className: "pins" },
    h("ul", { "aria-label": _("Pinned scenarios") }, items),
    button(_("See the comparison"), () => jumpTo(document.querySelector(".comparison"))),
  );
}
