// Texts, numbers and lists in the page's language. The server puts its catalogue into the page.

/** @typedef {Record<string, string | number>} Slots */

const page = globalThis.document; // which the tests of pure logic lack
export const LOCALE = page?.documentElement.lang ?? "en-GB";
/** @type {Record<string, any>} English to a text, or to a text for each plural form. */
const TRANSLATIONS = JSON.parse(page?.getElementById("translations")?.textContent ?? "{}");

/** A request's options, with the header of web/languages.py. @param {RequestInit} [options] */
export function withLanguageHeader(options) {
  const headers = new Headers(options?.headers);
  headers.set("Swabwise-Language", LOCALE);
  return { ...options, headers };
}

/** @type {(value: number, options?: Intl.NumberFormatOptions) => string} */
export const numeral = (value, options) => value.toLocaleString(LOCALE, options);

const DECIMAL_MARK = numeral(1.1)[1];
const GROUP_MARKS = new RegExp(`[^\\d${DECIMAL_MARK}-]`, "g");

/** The number in an entry that the server wrote. @param {string} entry */
export const numberIn = (entry) => Number(entry.replace(GROUP_MARKS, "").replace(DECIMAL_MARK, "."));

/** A share, rounded down so that only the whole is 100%. @param {number} share */
export const percent = (share) => numeral(Math.floor(100 * share) / 100, { style: "percent" });

/** Names in a sentence, as "A, B and C". @param {string[]} names */
export const listing = (names) => new Intl.ListFormat(LOCALE).format(names);

/** @type {(wording: string, slots: Slots) => string} */
const filled = (wording, slots) =>
  wording.replace(/\{(\w+)\}/g, (braced, name) => {
    const value = slots[name] ?? braced;
    return typeof value === "number" ? numeral(value) : value;
  });

/**
 * Marks a whole sentence or label for gettext, and says it with its named slots filled.
 * @type {(english: string, slots?: Slots) => string}
 */
export const _ = (english, slots = {}) => filled(TRANSLATIONS[english] ?? english, slots);

/**
 * The same for a text whose wording depends on a count, which fills the slot `{count}`.
 * @type {(singular: string, plural: string, count: number, slots?: Slots) => string}
 */
export function ngettext(singular, plural, count, slots = {}) {
  const wording = TRANSLATIONS[singular]?.[new Intl.PluralRules(LOCALE).select(count)];
  return filled(wording ?? (count === 1 ? singular : plural), { count, ...slots });
}
