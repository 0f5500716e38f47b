// The page's language in its links, the switch in the menu, and a document's own.
import { _, LOCALE } from "./language.js";
import { h, useSyncExternalStore } from "./react.js";

const [QUERY, COOKIE] = ["lang", "swabwise-language"]; // as in web/languages.py
const YEAR_SECONDS = 365 * 24 * 3600;

/** @type {Record<string, string>} Each code, with its language's own name. */
const OFFERED = JSON.parse(document.getElementById("languages")?.textContent ?? "{}");
const CODE = LOCALE in OFFERED ? LOCALE : LOCALE.split("-")[0];
const isInTheLink = new URLSearchParams(location.search).has(QUERY);

/** The address without a language. Its other parts stay as they are spelled. @param {string} link */
const withoutLanguage = (link) =>
  link.replace(new RegExp(`([?&])${QUERY}=[^&#]*&?`), "$1").replace(/[?&](?=#|$)/, "");

/** A page that was opened by a link with a language hands that on. @param {string} link */
export function inLanguage(link) {
  const bare = withoutLanguage(link);
  return isInTheLink ? `${bare}${bare.includes("?") ? "&" : "?"}${QUERY}=${CODE}` : link;
}

/** Call this once. Links are written without a language, and get it as they are taken. */
export function handOnLanguage() {
  for (const type of isInTheLink ? ["click", "auxclick", "contextmenu"] : []) {
    window.addEventListener(
      type,
      ({ target }) => {
        const link = target instanceof Element ? target.closest("a") : null;
        const isOurs = link?.origin === location.origin && !link.download && !link.hash;
        if (link && isOurs) link.href = inLanguage(link.href);
      },
      { capture: true },
    );
  }
}

/** @param {string} code */
function switchTo(code) {
  const path = new URL(".", location.href).pathname;
  document.cookie = `${COOKIE}=${code}; path=${path}; max-age=${YEAR_SECONDS}; samesite=lax`;
  const address = new URL(withoutLanguage(location.href));
  const isKept = document.cookie.split("; ").includes(`${COOKIE}=${code}`);
  if (!isKept) address.search += `${address.search && "&"}${QUERY}=${code}`;
  history.replaceState(0, "", address);
  location.reload();
}

export function LanguageSwitch() {
  const choices = Object.entries(OFFERED).map(([code, name]) => {
    const attributes = { key: code, lang: code, "aria-current": code === CODE || undefined };
    return h("button", { ...attributes, type: "button", onClick: () => switchTo(code) }, name);
  });
  const note = _("The translations were made by a language model. No native speaker has reviewed them.");
  const name = OFFERED[CODE] ?? new Intl.DisplayNames(LOCALE, { type: "language" }).of(LOCALE);
  return h(
    "details",
    { className: "language-switch" },
    h("summary", { "aria-label": _("Language: {name}", { name }) }, name),
    h("div", null, choices, h("p", null, note)),
  );
}

let ofDocuments = CODE;
const changes = new EventTarget();

export const documentLanguage = () => ofDocuments;

/** @param {string} code */
function choose(code) {
  ofDocuments = code;
  changes.dispatchEvent(new Event("change"));
}

/** @param {() => void} listener */
function subscribe(listener) {
  changes.addEventListener("change", listener);
  return () => changes.removeEventListener("change", listener);
}

/** Chooses the language of every document that this page saves. */
export function DocumentLanguage() {
  const value = useSyncExternalStore(subscribe, documentLanguage);
  const options = Object.entries(OFFERED).map(([code, name]) =>
    h("option", { key: code, value: code, lang: code }, name),
  );
  const select = h("select", { value, onChange: (event) => choose(event.target.value) }, options);
  return h("label", { className: "document-language" }, _("Language of the document"), select);
}
