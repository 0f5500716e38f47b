// The fields that keep sums of money and their currency together. Nothing is ever converted.
import { useForm } from "../form/context.js";
import { h } from "../react.js";
import { ChoiceField, NumberField } from "./value-fields.js";

/**
 * @typedef {object} MoneyProps
 * @property {string[]} sums The names of all the page's sums of money.
 * @property {Record<string, string[]>} signs The currencies' codes that each sign may stand for.
 */

/**
 * The currency that a typed sum names: its code, or a sign that several share.
 * @param {string} text
 * @param {MoneyProps["signs"]} signs
 */
function currencyIn(text, signs) {
  const isCurrency = (/** @type {string} */ word) =>
    Object.hasOwn(signs, word.toUpperCase()) ||
    Intl.supportedValuesOf("currency").includes(word.toUpperCase());
  const named = text.normalize("NFKC").split(/[\d\s.,'’]+/).find(isCurrency);
  const codes = named ? (signs[named.toUpperCase()] ?? [named.toUpperCase()]) : [];
  return { named: codes.length === 1 ? codes[0] : named, codes };
}

/**
 * A sum, with its currency beside it. The only sum on a page without a country may name the
 * currency, as ¥3,000 does. The server refuses a sum in a second currency.
 * @param {Parameters<typeof NumberField>[0] & MoneyProps} props
 */
export function MoneyField({ sums, signs, unit, ...props }) {
  const { form, answer } = useForm();
  const { currency, country } = form.entries;
  const isAlone = sums.every((name) => name === props.name || !form.entries[name]);
  const alongWith = (/** @type {string} */ text) => {
    const { named, codes } = currencyIn(text, signs);
    const isNew = named && !codes.includes(String(currency));
    return isNew && isAlone && !country ? { currency: named } : undefined;
  };
  const shown = `${currency || (answer?.currency ?? "")} ${unit}`.trim();
  return h(NumberField, { ...props, unit: shown, alongWith });
}

/**
 * The list of countries. Sums that were entered in one country's currency stay in that, and a sign
 * that several currencies share becomes the country's, if that is one of them.
 * @param {Parameters<typeof ChoiceField>[0] & MoneyProps
 *   & { currencies: Record<string, string> }} props
 */
export function CountryField({ sums, signs, currencies, ...props }) {
  const { entries } = useForm().form;
  const before = currencies[String(entries[props.name])];
  const hasSums = !entries.currency && sums.some((name) => entries[name]);
  const alongWith = (/** @type {string} */ country) => {
    const own = currencies[country];
    if (country && currencyIn(String(entries.currency), signs).codes.includes(own)) {
      return { currency: own };
    }
    return hasSums && before && own !== before ? { currency: before } : undefined;
  };
  return h(ChoiceField, { ...props, alongWith });
}
