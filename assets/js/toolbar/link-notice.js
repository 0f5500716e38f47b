import { button } from "../elements.js";
import { download } from "../file-routes.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { inLanguage } from "../language-choice.js";
import { h, useState, useTimeout } from "../react.js";

/** @import { Answered } from "../form/waiting-actions.js" */

const SHOWN_MS = 2500;

/** @typedef {{ link: string, copied?: boolean }} Outcome */

/** Copies the link of the form as it was typed, and says what came of that. */
export function CopyLinkButton() {
  const { onceAnswered } = useForm();
  const [outcome, setOutcome] = useState(/** @type {Outcome | null} */ (null));
  /** @param {Answered} answered */
  async function copy({ answer }) {
    const link = new URL(inLanguage(answer.link), location.href).href;
    // Browsers offer the clipboard only on https and localhost.
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    setOutcome({ link, copied });
  }
  const close = () => setOutcome(null);
  function request() {
    close();
    onceAnswered(copy);
  }
  return [
    button(_("Copy link"), request, { key: "button" }),
    outcome && h(LinkNotice, { key: "notice", ...outcome, close }),
  ];
}

/**
 * Follows “Copy link”: says that it was copied or offers it to copy by hand, and warns if the link
 * rests on an upload. With nothing left to do, it closes by itself.
 * @param {Outcome & { close(): void }} props
 */
function LinkNotice({ link, copied, close }) {
  const { form, answer } = useForm();
  const [failure, setFailure] = useState("");
  const restsOnUpload = [answer, ...form.pins].some((it) => it && Object.keys(it.files).length > 0);
  const staysOpen = restsOnUpload || !copied;
  useTimeout(close, staysOpen ? null : SHOWN_MS);
  const save = () => download("scenario", { form }).catch((error) => setFailure(error.message));
  return h(
    "div",
    { className: "shared", role: "alert" },
    copied
      ? `${_("Link copied.")} `
      : h("input", {
          readOnly: true,
          value: link,
          ref: (box) => box?.select(),
          "aria-label": _("Link to copy"),
        }),
    restsOnUpload && `${_("A link cannot carry uploaded data: send the scenario file instead.")} `,
    restsOnUpload && button(_("Save scenario"), save),
    failure,
    staysOpen && button(_("Close"), close),
  );
}
