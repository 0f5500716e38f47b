import { button } from "../elements.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { FIRST_CHART } from "../panels/slides.js";
import { h, useState } from "../react.js";
import { BriefingDialog } from "./briefing-dialog.js";
import { CopyLinkButton } from "./link-notice.js";
import { DocumentButton } from "./overview-tools.js";
import { makePin } from "./pins.js";
import { SlideControls } from "./slide-controls.js";

/**
 * What the server accepts.
 * @typedef {object} Limits
 * @property {number} pins
 * @property {number} title A briefing's, in characters.
 * @property {number} notes A briefing's, in characters.
 * @property {number} gathered Answers added to a briefing.
 * @property {number} fileBytes Of a scenario file.
 */

/**
 * The buttons beside the title, to pin, share, present and brief.
 * @param {{ limits: Limits, hasBrief?: boolean }} props The home page has its brief in one click.
 */
export function Toolbar({ limits, hasBrief }) {
  const { form, problem, isPresenting, setView, setPins, onceAnswered } = useForm();
  const pin = () =>
    onceAnswered(({ form, answer }) => {
      if (form.pins.length < limits.pins) setPins([...form.pins, makePin({ form, answer })]);
    });
  const [isBriefing, setIsBriefing] = useState(false);

  if (isPresenting) return h(SlideControls);
  const isFull = form.pins.length >= limits.pins;
  return h(
    "div",
    { className: "toolbar" },
    button(_("Pin to compare"), pin, {
      disabled: isFull || Boolean(problem),
      title: isFull ? _("Up to {most} scenarios can be pinned.", { most: limits.pins }) : undefined,
    }),
    h(CopyLinkButton),
    // With pins, slide 1 is the comparison's table.
    button(_("Present"), () => setView("present", form.pins.length > 0 ? FIRST_CHART : "1")),
    hasBrief
      ? h(DocumentButton, { label: _("One-page brief"), format: "brief", className: "small-button strong" })
      : button(_("Briefing"), () => setIsBriefing(true), { className: "small-button strong" }),
    isBriefing && h(BriefingDialog, { limits, close: () => setIsBriefing(false) }),
  );
}
