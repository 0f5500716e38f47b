// The fields that take data: any upload, and a region from the public file or from an upload.
import { button } from "../elements.js";
import { useForm } from "../form/context.js";
import { _, listing } from "../language.js";
import { h, useEffect, useEffectEvent, useState } from "../react.js";
import { visitStore } from "../storage.js";
import { uploadIn } from "../uploads/entries.js";
import { regionOptions } from "../uploads/reading.js";
import { fileNameOf } from "../uploads/stored-files.js";
import { UploadButtons } from "../uploads/upload-buttons.js";
import { useUpload } from "../uploads/use-upload.js";
import { FieldFrame, useField } from "./field.js";
import { Select } from "./inputs.js";

/**
 * @import { Entries, Entry, Preview, PublicRegions, UploadEntry } from "../messages.js"
 * @import { UploadKind } from "../uploads/reading.js"
 * @import { Field, FieldProps } from "./field.js"
 * @import { Option } from "./inputs.js"
 */

/**
 * A further parameter that is read from the same file as the series.
 * @typedef {UploadKind & { name: string }} Companion
 *
 * @typedef {object} DataFieldProps
 * @property {UploadKind} upload
 * @property {{ "regional-series"?: Companion, reports?: Companion }} companions
 * @property {string[]} resets The parameters to empty when the data are another place's.
 * @property {string[]} ofTheRegion Those to empty for another of a file's regions.
 * @property {Record<string, string[]>} diseases By a pattern for a file's pathogen, those that fit.
 * @property {Record<string, string>} dates The labels of those to empty for any other file.
 * @property {string} publicTitle
 * @property {PublicRegions} published Set by the server.
 * @property {number} [downloads] The clicks on “Download” so far. Each calls the server.
 * @property {(props: { downloads: number }) => void} setProps
 */

/** @param {UploadEntry | null} entry @param {string} help */
const helpFor = (entry, help) =>
  entry ? _("From {file}.", { file: fileNameOf(entry.file) }) : help;

/** @type {(companion: Companion | undefined, entry: Entry) => Entries} */
const entryFor = (companion, entry) => (companion ? { [companion.name]: entry } : {});

/**
 * Dates that were set for one file would cut the next one short.
 * @param {Record<string, string>} labels Of the parameters that hold such dates, by name.
 * @param {UploadEntry | null} current
 */
function useDatesOfFile(labels, current) {
  const { entries } = useForm().form;
  const [cleared, setCleared] = useState({ file: "", names: /** @type {string[]} */ ([]) });
  const stillEmpty = cleared.file === current?.file ? cleared.names.filter((n) => !entries[n]) : [];
  const list = listing(stillEmpty.map((name) => _("“{name}”", { name: labels[name] })));
  return {
    note: list && _("Cleared for the new file: {list}.", { list }),
    /** The entries that clear them. @param {string} file The one that is being taken. */
    clearedFor(file) {
      if (file === current?.file) return {};
      const names = Object.keys(labels).filter((name) => entries[name]);
      setCleared({ file, names });
      return emptied(names);
    },
  };
}

/**
 * The entry for the disease that a file names, unless the current one fits it.
 * @param {Preview["choices"]} choices
 * @param {Record<string, string[]>} diseases
 * @param {Entry} current
 */
function diseaseOf(choices, diseases, current) {
  const pathogen = choices.find(({ name }) => name === "pathogen")?.chosen ?? "";
  const found = Object.entries(diseases).find(([words]) => RegExp(words, "i").test(pathogen));
  return found && !found[1].includes(String(current)) && { disease: found[1][0] };
}

/** @param {string[]} names */
const emptied = (names) => Object.fromEntries(names.map((name) => [name, ""]));

/**
 * A field for a file that stands alone, such as a list of contacts.
 * @param {FieldProps & { upload: UploadKind, dates: Record<string, string> }} props
 */
export function UploadField({ upload, dates, ...props }) {
  const { setEntries } = useForm();
  /** @type {Field<UploadEntry | null>} */
  const { entry, feedback, error, set } = useField(props.name);
  const preview = useUpload(props.name, upload);
  const { note, clearedFor } = useDatesOfFile(dates, entry);
  return h(
    FieldFrame,
    {
      ...props,
      help: helpFor(entry, props.help),
      blank: entry ? "" : props.blank,
      error: preview.problem || error,
      note: note || feedback.note,
    },
    h(UploadButtons, {
      upload,
      entry,
      preview,
      accept: (file, { rows }) => setEntries({ ...clearedFor(file), [props.name]: { file, rows } }),
      remove: () => set(null),
    }),
  );
}

/**
 * The field for `region` and `series` together: a region of the public file, or an uploaded file
 * and one of its regions.
 * @param {FieldProps & DataFieldProps} props
 */
export function DataField({ published, downloads = 0, upload, companions, resets, ...props }) {
  const { "regional-series": byRegion, reports } = companions;
  const { form, answer, errors, setEntries } = useForm();
  const series = uploadIn(form.entries.series);
  const { entry: region, error: regionError } = useField("region");
  const preview = useUpload("series", upload);
  useUpload(byRegion?.name, byRegion);
  useUpload(reports?.name, reports);
  const blanks = emptied(resets);
  const { note, clearedFor } = useDatesOfFile(props.dates, series);

  // Once the public file is there, the same entries may have another answer.
  const answerAnew = useEffectEvent(() => setEntries({}));
  useEffect(() => {
    if (published.downloads) answerAnew();
  }, [published.downloads]);

  const link = answer?.files.series ? answer.link : "";
  const noteVisit = useEffectEvent(() => visitStore.add(answer?.files.series ?? "", form.study, { link }));
  useEffect(() => {
    if (link) noteVisit();
  }, [link]);

  /** @param {string} chosen */
  const ofAnotherRegion = (chosen) => series && chosen !== region && emptied(props.ofTheRegion);

  /** @param {string} file @param {Preview} accepted */
  function accept(file, { rows, regions, region: chosen = "", has_reports, choices }) {
    const isSamePlace = chosen === region && (chosen !== "" || Boolean(series));
    setEntries({
      ...clearedFor(file),
      ...(!isSamePlace && blanks),
      ...ofAnotherRegion(chosen),
      ...diseaseOf(choices, props.diseases, form.entries.disease),
      ...("data_name" in form.entries && { data_name: fileNameOf(file) }),
      region: chosen,
      series: { file, region: chosen, rows },
      ...entryFor(byRegion, regions.length > 1 ? { file } : null),
      ...entryFor(reports, has_reports ? { file, region: chosen } : null),
    });
  }

  function remove() {
    const withoutFile = { series: null, ...entryFor(byRegion, null), ...entryFor(reports, null) };
    setEntries({ ...blanks, region: "", ...withoutFile });
  }

  /** @param {string} chosen */
  function choose(chosen) {
    // Where regions are compared, the dates stay as they are.
    const keepsDates = byRegion && (series || (region && chosen));
    setEntries({ ...(!keepsDates && blanks), ...ofAnotherRegion(chosen), region: chosen });
  }

  const publicRegions = published.regions.map((name) => /** @type {Option} */ ([name, name]));
  /** @type {Option[]} */
  const options = series ? regionOptions(preview) : [["", props.blank], ...publicRegions];
  // A scenario file or a pin holds the rows of one region, and not the file that they came from.
  if (options.length === 0) options.push([region, region || _("All of its data")]);
  const isDownloading = downloads !== (published.downloads ?? 0);
  const offer = _("Download {source}", { source: props.publicTitle });
  const downloadButton =
    !series &&
    props.publicTitle &&
    published.regions.length === 0 &&
    button(isDownloading ? _("Downloading…") : offer, () =>
      props.setProps({ downloads: downloads + 1 }),
    );
  const error =
    (series ? preview.problem : published.problem) ||
    errors.series ||
    (byRegion && errors[byRegion.name]) ||
    (reports && errors[reports.name]) ||
    regionError;
  return h(
    FieldFrame,
    { ...props, help: helpFor(series, props.help), blank: "", error, note },
    (series || props.publicTitle) &&
      h(Select, { name: "region", entry: region, error: regionError, options, choose }),
    h(UploadButtons, { upload, entry: series, preview, region, accept, remove }, downloadButton),
  );
}
