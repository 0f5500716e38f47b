// The entry point: names the components that Python may put on a page, then starts Dash.
import { startDash } from "./dash.js";
import { DataField, UploadField } from "./fields/data-fields.js";
import { CountryField, MoneyField } from "./fields/money-fields.js";
import { RowsField } from "./fields/rows-field.js";
import {
  ChoiceField,
  DateField,
  NumberField,
  SwitchField,
  TextField,
} from "./fields/value-fields.js";
import { ApplyButton } from "./form/apply-button.js";
import { LastVisit, WhatChanged } from "./form/earlier-visits.js";
import { SituationLine } from "./form/situation-line.js";
import { SlowPart } from "./form/slow-part.js";
import { BatchProgress, Problem } from "./form/status.js";
import { StudyForm } from "./form/study-form.js";
import { DocumentLanguage, handOnLanguage, LanguageSwitch } from "./language-choice.js";
import { AnswerBar } from "./layout/answer-bar.js";
import { Contents } from "./layout/contents.js";
import { Fold } from "./layout/fold.js";
import { MainChart } from "./layout/main-chart.js";
import { PageAddress } from "./page-address.js";
import { Panel } from "./panels/panel.js";
import { DocumentButton, OverviewTools } from "./toolbar/overview-tools.js";
import { PinList } from "./toolbar/pins.js";
import { Toolbar } from "./toolbar/toolbar.js";

handOnLanguage();
startDash({
  AnswerBar,
  ApplyButton,
  BatchProgress,
  ChoiceField,
  Contents,
  CountryField,
  DataField,
  DateField,
  DocumentButton,
  DocumentLanguage,
  Fold,
  LanguageSwitch,
  LastVisit,
  MainChart,
  MoneyField,
  NumberField,
  OverviewTools,
  PageAddress,
  Panel,
  PinList,
  Problem,
  RowsField,
  SituationLine,
  SlowPart,
  StudyForm,
  SwitchField,
  TextField,
  Toolbar,
  UploadField,
  WhatChanged,
});
