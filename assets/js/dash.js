// All that we use of Dash's own scripts, which run before any module and leave globals behind.
import { followCallbackRequests } from "./callback-requests.js";

/**
 * @typedef {object} DashGlobals
 * @property {new () => unknown} DashRenderer
 * @property {{ Graph: React.FC<Record<string, unknown>> }} dash_core_components
 * @property {object} [swabwise] Our components, where Dash looks them up by name.
 */
const page = /** @type {DashGlobals} */ (/** @type {unknown} */ (window));

/** Dash's wrapper around plotly.js, `dcc.Graph`. */
export const { Graph } = page.dash_core_components;

/**
 * Draws the page. Dash would start itself before the modules have run, and miss our components.
 * @param {Record<string, unknown>} components By the names that `widget()` takes in Python.
 */
export function startDash(components) {
  page.swabwise = Object.freeze(components);
  followCallbackRequests();
  new page.DashRenderer();
}
