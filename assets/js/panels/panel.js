import { button } from "../elements.js";
import { useFileWork } from "../file-work.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { MAIN_CHART_ID } from "../layout/main-chart.js";
import { createPortal, h, useLayoutEffect, useState } from "../react.js";
import { Plot } from "./plot.js";
import { markSlide } from "./slides.js";
import { Table } from "./table.js";

/**
 * @import { Option } from "../fields/inputs.js"
 * @import { TableData } from "./table.js"
 * @typedef {{ name: string, options: Option[], chosen: string }} ViewOptions
 */

/**
 * A row of buttons that chooses one view.
 * @param {ViewOptions} props
 */
function ViewSwitch({ name, options, chosen }) {
  const { setView } = useForm();
  const buttons = options.map(([key, label]) =>
    button(label, () => setView(name, key), { key, className: "", "aria-pressed": key === chosen }),
  );
  return h("div", { className: "switch" }, buttons);
}

/**
 * The place of one exhibit: its title, switches, legend, figure or table, and downloads.
 * @param {object} props
 * @param {string} props.name The panel's key.
 * @param {string} props.title
 * @param {string} props.note
 * @param {string} props.size A CSS class.
 * @param {number} props.edition Orders the slides.
 * @param {boolean} props.isChart The exhibit is a chart or a surface, even while shown as a table.
 * @param {ViewOptions[]} props.switches
 * @param {object} [props.figure] For plotly.
 * @param {[classes: string, name: string][]} [props.legend] Of the figure.
 * @param {boolean} [props.tall] Of the figure.
 * @param {TableData} [props.table] In place of a figure.
 */
function Figure({ name, title, note, size, edition, isChart, switches, ...exhibit }) {
  const { figure, legend = [], tall, table } = exhibit;
  const { form, isPresenting, problem, setView, onceAnswered } = useForm();
  const { download, progress, failure } = useFileWork();
  useLayoutEffect(() => {
    if (isPresenting) markSlide(form.views.present);
  });

  /** @param {"csv" | "png"} format */
  const save = (format) =>
    onceAnswered(({ form }) => download(`panel/${format}`, { form, panel: name }));
  const disabled = Boolean(problem);
  /** @param {string} label @param {() => void} onClick */
  const footButton = (label, onClick) =>
    button(label, onClick, { className: "", disabled, "aria-label": `${label}: ${title}` });
  const legendItems = legend.map(([classes, text], key) =>
    h("li", { key }, h("span", { className: `swatch ${classes}` }), text),
  );
  const viewSwitches = switches.map((options) => h(ViewSwitch, { key: options.name, ...options }));
  const plot = figure && h(Plot, { figure, tall, label: title, largeFonts: isPresenting });
  const drawing =
    plot && h("div", { className: "drawing" }, h("ul", { className: "legend" }, legendItems), plot);
  return h(
    "figure",
    { className: `panel ${size}`, "data-edition": edition },
    h("figcaption", { "data-rough": _("rough") }, title),
    h("div", { className: "switches" }, viewSwitches),
    drawing,
    table && h(Table, { ...table, label: title, long: isChart }),
    h(
      "div",
      { className: "panel-foot" },
      progress ?? h("p", { className: failure ? "note error" : "note" }, failure || note),
      isChart &&
        footButton(figure ? _("Table") : _("Chart"), () =>
          setView(`${name}-as`, figure ? "table" : null),
        ),
      footButton(_("CSV"), () => save("csv")),
      isChart && footButton(_("Image"), () => save("png")),
    ),
  );
}

/**
 * A panel. The page's main one arrives with its section, but is drawn beside the controls.
 * @param {Parameters<typeof Figure>[0] & { isMain: boolean }} props
 */
export function Panel({ isMain, ...props }) {
  const [mainPlace, setMainPlace] = useState(() => document.getElementById(MAIN_CHART_ID));
  const figure = h(Figure, props);
  if (!isMain) return figure;
  if (mainPlace) return createPortal(figure, mainPlace);
  // On a page's first rendering, the place exists only once this stand-in does.
  return h("span", { ref: () => setMainPlace(document.getElementById(MAIN_CHART_ID)) });
}
