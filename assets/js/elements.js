// Helpers for plain HTML elements.
import { h } from "./react.js";

/**
 * A button element, small and outlined unless `attributes` give another `className`.
 * @param {string} label
 * @param {() => unknown} onClick
 * @param {React.JSX.IntrinsicElements["button"]} [attributes]
 */
export const button = (label, onClick, attributes) =>
  h("button", { type: "button", className: "small-button", onClick, ...attributes }, label);

/** @param {React.ReactNode[]} buttons */
export const buttonRow = (...buttons) => h("div", { className: "button-row" }, ...buttons);

/** A paragraph in small print. @param {React.ReactNode[]} content */
export const note = (...content) => h("p", { className: "note" }, ...content);

/**
 * As the `ref` of a dialog element, opens it as soon as it is on the page.
 * @param {HTMLDialogElement | null} dialog
 */
export const showAsModal = (dialog) => dialog?.showModal();
