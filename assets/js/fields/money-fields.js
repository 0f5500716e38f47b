// The fields that keep sums of money and their currency together. Nothing is ever converted.
import { useForm } from "../form/context.js";
import { h } from "../react.js";
import { ChoiceField, NumberField } from "./value-fields.js";

/** @typedef {{ sums: string[] }} Sums The names of all the page's sums of money. */

/**
 * The currency's sign or code in a typed sum, if there is one.
 * @param {string} text
 */
function currencyIn(text) {
  const [sign] = text.normalize("NFKC").match(/[A-Z]{0,2}\p{Sc}/u) ?? [];
  const words = text.toUpperCase().match(/[A-Z]+/g) ?? [];
  return sign ?? words.find((word) => Intl.supportedValuesOf("currency").includes(word));
}

/**
 * A sum, with its currency beside it. The only sum on a page may name the currency, as ¥3,000
 * does, while that is still the `usual` one. The server refuses a sum in a second currency.
 * @param {Parameters<typeof NumberField>[0] & Sums & { usual: string }} props
 */
export function MoneyField({ sums, usual, unit, ...props }) {
  const { form, answer, problem } = useForm();
  const { currency, country } = form.entries;
  const isOpen = !country && (!currency || currency === usual);
  const isAlone = sums.every((name) => name === props.name || !form.entries[name]);
  const alongWith = (/** @type {string} */ text) => {
    const named = isOpen && isAlone && currencyIn(text);
    return named ? { currency: named } : undefined;
  };
  // An empty currency is worked out by the server, whose last answer may be out of date.
  const shown = currency || (problem ? "" : (answer?.fields.currency?.chosen ?? ""));
  return h(NumberField, { ...props, unit: `${shown} ${unit}`.trim(), alongWith });
}

/**
 * The list of countries. Sums that were entered in one country's currency stay in that.
 * @param {Parameters<typeof ChoiceField>[0] & Sums & { currencies: Record<string, string> }} props
 */
export function CountryField({ sums, currencies, ...props }) {
  const { entries } = useForm().form;
  const before = currencies[String(entries[props.name])];
  const hasSums = !entries.currency && sums.some((name) => entries[name]);
  const alongWith = (/** @type {string} */ country) =>
    hasSums && before && currencies[country] !== before ? { currency: before } : undefined;
  return h(ChoiceField, { ...props, alongWith });
}
