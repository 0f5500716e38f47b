// The messages between browser and server. components/messages.py declares the same ones, and
// tests/components/test_messages.py holds the two together. Only types: no browser loads this file.

/**
 * One row of uploaded data, by column name.
 * @typedef {Record<string, any>} Row
 */

/**
 * The entry of a field that takes a file.
 * @typedef {object} UploadEntry
 * @property {string} file The reference under which the browser stores the file.
 * @property {Row[]} [rows] Missing until the file has been read.
 * @property {string} [region] The one that the rows are of, for a series and its reports.
 * @property {boolean} [unreadable] The rows cannot be had, so the form no longer waits for them.
 */

/**
 * A field's text as typed; or the rows of such texts in a table field; or an upload, or none.
 * @typedef {string | Record<string, string>[] | UploadEntry | null} Entry
 */

/**
 * By parameter name.
 * @typedef {Record<string, Entry>} Entries
 */

/**
 * A scenario set aside for comparison.
 * @typedef {object} HeldPin
 * @property {string} name
 * @property {Record<string, any>} parameters Its values, with any uploaded rows at hand.
 * @property {Record<string, string>} files For each upload's parameter, the file's reference.
 */

/**
 * All that the user has set on a page.
 * @typedef {object} Form
 * @property {string} study
 * @property {number} revision Goes up with every change. A reply names the one that it answers.
 * @property {Entries} entries
 * @property {Record<string, string>} views The chosen option of each switch, by the switch's key.
 * @property {HeldPin[]} pins
 * @property {Record<string, unknown> | null} state The batches run so far for these entries.
 * @property {string | null} situation Its query. Null in the papers' setting.
 */

/**
 * Asks for the headline and the quick panels.
 * @typedef {Form & AnswerRequestFields} AnswerRequest
 *
 * @typedef {object} AnswerRequestFields
 * @property {number} ticket Goes up with every request, retries included. The reply repeats it.
 * @property {boolean} goes_on Whether to run another batch, or only to report on `state`.
 * @property {string[]} [digests] Those of the last `Answer`.
 */

/**
 * The reply to a form whose entries are all valid. Dash puts the components in place beside it.
 * @typedef {object} Answer
 * @property {number} [ticket] Missing in the reply that comes with the page.
 * @property {number} revision
 * @property {Record<string, FieldFeedback>} fields By parameter name.
 * @property {string} link The query for the address bar.
 * @property {(string | null)[]} pinLinks The query that opens each pin; null if it has a bad value.
 * @property {Record<string, any>} parameters The values, without uploads: what a new pin holds.
 * @property {Record<string, string>} files For each upload's parameter, the file's reference.
 * @property {string} currency In which a typed sum is read.
 * @property {string[]} changed The labels of the values that are not the situation's, or the papers'.
 * @property {BatchProgress} progress
 * @property {string[]} [digests] Of the components shown, so that a batch need not repeat them.
 */

/**
 * @typedef {object} FieldFeedback
 * @property {Entry} understood The entry that spells the value which the server read.
 * @property {string} note What the result has to say beside the field.
 * @property {string} chosen What the study chose for an empty field.
 * @property {string[] | null} dates The first and last day that a date field can take.
 */

/**
 * A study that needs no batches has done 1 of 1, and has no state.
 * @typedef {object} BatchProgress
 * @property {Record<string, unknown> | null} state Only the keys that differ from the request's.
 * @property {number} done
 * @property {number} total
 */

/**
 * The reply to a form with a bad entry. The page keeps its last result.
 * @typedef {object} Refusal
 * @property {number} [ticket] Missing in the reply that comes with the page.
 * @property {number} revision
 * @property {Record<string, string>} errors What is wrong, by parameter name.
 * @property {string} problem The sentence that stands above the result.
 * @property {boolean} [busy] The entries are fine, but the server had no place: ask again.
 */

/**
 * Asks for a part of the page that fills in after the headline.
 * @typedef {Form & SlowPartRequestFields} SlowPartRequest
 *
 * @typedef {object} SlowPartRequestFields
 * @property {number} ticket
 * @property {string} part Its name in components/slow_parts.py.
 * @property {unknown} [carry] That of the last reply.
 */

/**
 * @typedef {object} SlowPartReply
 * @property {number} ticket
 * @property {number} revision
 * @property {unknown} [carry] The work so far, to hand back with the next request.
 * @property {boolean} [more] The part is unfinished: ask again.
 * @property {boolean} [busy] The server did nothing this time: wait longer before asking.
 * @property {boolean} [rough] What the part shows is a sketch for this form.
 */

/**
 * Asks for a briefing, a panel's data or picture, or a scenario file.
 * @typedef {object} FileRequest
 * @property {Form} form
 * @property {string} [home] The home page's address as the browser sees it, for links in documents.
 * @property {string} [title] Of a briefing.
 * @property {string} [notes] Of a briefing.
 * @property {object[]} [gathered] The scenario files of a briefing's earlier chapters.
 * @property {string} [panel] The key of the panel to save.
 * @property {string} [language] Of a briefing, if it is not the page's.
 */

/**
 * Comes several times a second while a file is made.
 * @typedef {object} FileProgress
 * @property {number | null} done The share of the work; null while it waits for its turn.
 */

/**
 * Follows the last `FileProgress`.
 * @typedef {object} FinishedFile
 * @property {string} name
 * @property {string} mediaType
 * @property {string} base64
 */

/**
 * The reply to a scenario file.
 * @typedef {object} OpenedScenario
 * @property {string} link
 * @property {HeldRows[]} held What the browser must store for the link to open.
 */

/**
 * @typedef {object} HeldRows
 * @property {string} parameter
 * @property {string} file The reference that stands for the rows in a link.
 * @property {string | null} region
 * @property {Row[]} rows
 */

/**
 * Comes in place of a file or an `OpenedScenario`.
 * @typedef {object} FileRefusal
 * @property {string} problem
 */

/**
 * What the server has of a public data file.
 * @typedef {object} PublicRegions
 * @property {string[]} regions Empty until the file has been downloaded.
 * @property {string} problem
 * @property {number} [downloads] The number of the click on “Download” that this answers.
 */

/**
 * What the server made of uploaded files. `preview` in studies/inputs/uploads.py writes it, and when
 * that cannot be reached the browser makes one without the optional fields.
 * @typedef {object} Preview
 * @property {string} problem Empty if the rows can be used.
 * @property {Row[]} rows
 * @property {string[]} notes How the files were read.
 * @property {ReadingChoice[]} choices
 * @property {string[]} regions
 * @property {string} [region] The one that the rows are of.
 * @property {boolean} [has_whole] The regions can also be taken together.
 * @property {boolean} [has_reports] The file says when each count was reported.
 * @property {{ text: string, choices: Record<string, string>, promise: string } | null} [stand_in]
 *   For a file that names people: a CSV file without them, how to read that, and what to say of it.
 * @property {boolean[]} [has_unused_parts] For each file: it may hold more than the table read.
 * @property {string[][][]} [tables] Each file's column names and first rows.
 */

/**
 * Something about the reading of a file that the user may change.
 * @typedef {object} ReadingChoice
 * @property {string} name
 * @property {string} label
 * @property {[value: string, label: string][]} options
 * @property {string} chosen
 * @property {string} question Not empty if the file cannot be read until the user chooses.
 */

export {};

/**
 * What the browser notes of the home page's answer. studies/overview/memo.py explains it.
 * @typedef {object} Memo
 * @property {string} region
 * @property {number} day
 * @property {string} date
 * @property {number} count
 * @property {string} amount
 * @property {number[][]} ranges
 * @property {string} option
 * @property {string} advice
 */
