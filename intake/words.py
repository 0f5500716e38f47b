"""The words by which columns are named in the main European languages."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).replace("%", " percent ")
    letters = unicodedata.normalize("NFKD", spaced.casefold().replace("ł", "l").replace("ø", "o"))
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", letters)))


def plain(text: str) -> str:
    """Lower case, without accents, and with a space between words: newCases is "new cases"."""
    return _plain(text[:200])


class Words:
    """Patterns for whole words, parted by spaces. In one, * is any letters and _ a space."""

    def __init__(self, patterns: str) -> None:
        either = "|".join(patterns.split()).replace("*", r"\w*").replace("_", " ?")
        self._pattern = re.compile(rf"\b(?:{either})\b")

    def __call__(self, text: str) -> bool:
        return bool(self._pattern.search(plain(text)))

    def are_all_of(self, text: str) -> bool:
        return bool(self._pattern.fullmatch(plain(text)))


YEAR = Words("(mmwr_|epi_|iso_)?*year jahr annee anno ano jaar rok ar vuosi")
MONTH = Words("month monat mois mese mes maand miesiac manad")
DAY = Words("day tag jour giorno dia dag dzien den paiva")
WEEK = Words(
    "(mmwr_|epi_|iso_)?*week* *woche kw wk semaine settimana semana tydzien tyden vecka* uge uke "
    "viikko"
)
DATE = Words("*date* *datum data dato fecha* time* zeit* period* дата")
PUBLISHED = Words("version* *publi* *updat* *report* stand datenstand extract* end* to bis fin")
LAST_DAY = Words("(week_)?end(ing|ed|date)? *ende bis fin fine to ^w_e$")
ROLLING = Words("rolling moving glissant* gleitend* mobile movil")

REGION = Words(
    "*region* *regio countr* nation location* area* state* *provinc* county canton* kanton* "
    "estado board authority *land *kreis bezirk gemeinde* gemeente* municip* commun[ea] comun[ei] "
    "comunidad ccaa dep departe* departa* reg pays pais paese stato district* distri[kt]* city "
    "town stadt ville place ort geo* territor* entity jurisdiction site* plant wwtp* rwzi* ara "
    "sewershed* klaranlage standort wojewodztwo powiat kraj okres lan fylke kommun* concelho "
    "borough admin\\d регион"
)
# Narrower, because a column of numbers that is headed England or Georgia holds counts.
NUMBERED_REGION = Words(
    "region reg dep departement district county state canton kanton area zone site plant "
    "(bundes)?land (land)?kreis province municipality"
)
NOT_A_PLACE = Words(
    "source* quelle fonte fuente bron *type* typ* tipo kind art *method* version* status unit* "
    "einheit measure metric indicator variable category level note* comment* scenario definition "
    "pathogen* pathogene patogeno *erreger virus organism* disease* *krankheit maladie malattia "
    "enfermedad condition diagnos* *variant* lineage strain target assay outcome result* topic"
)
DISEASE = Words(
    "covid* sars* *influenza* flu grippe gripe rsv vrs h?mpv \\w+virus measles masern pertussis "
    "dengue mpox cholera malaria omi[ck]ron"
)
INDICATOR = Words("(metric|indi[ck]at*|measure|variable|series|outcome|type?|merkmal)(_name)?")
RECORD = Words("case fall caso patient person record test sample specimen")
ID = Words("u?id (case|fall|patient|test|sample)id")
CODE = Words(
    "*code id (geo|object|\\w+land)id iso iso\\d fips nuts* abbr* codice codigo cod kod nr key uid"
)
AGE = Words("age(?!n)* cl_age* alter* eta edad grupo_edad idade leeftijd* wiek* vek* alder*")
SEX = Words("sex* gender geschlecht sesso geslacht plec kon")
TOTAL = Words(
    "(grand_|sub_)?total* totaal *gesamt* all alle tous toutes tutt[ie] tod[oa]s ambos both sum "
    "summe somme suma razem ogolem celkem overall national nationwide bundesweit ensemble world"
)
# The rest of TOTAL also occurs in places: Somme, All Saints, National Capital Region.
SURE_TOTAL = Words(
    "(grand_|sub_)?total* totaal *gesamt* summe razem ogolem celkem overall nationwide bundesweit "
    "national_average world_excl*"
)
EVERY = Words("^(all(?!_other)|alle|tous|toutes|tutt[ie]|tod[oa]s|ensemble|sum) (all|national)$")
SEXES = Words(
    "(fe)?males? (wo)?men [mfw] mann* maenn* weiblich frauen hommes femmes maschi femmine hombres "
    "mujeres divers* other unknown(_sex)? unbekannt"
)
COMPASS = Words(
    "(north|south|nord|sud)(_(east|west|ost|est|ouest))?(ern)? (east|west)(ern)? ost est ouest "
    "cent(ral|re|er|ro) other unknown"
)
ABOVE_COUNTRIES = Words(
    "africa asia europe european_union(_27)? eu(_eea)? oceania (north|south)_america "
    "(high|low|(upper|lower)_middle)_income(_countries)?"
)

CASES = Words(
    "*cases case cas casi casos? *faelle *falle fall anzahl_fall fallzahl* *erkrank* *infe[ck]t* "
    "*infiziert* *confirm* (num)?conf bestatigt* contagi* gevallen besmetting* total_reported "
    "przypadk* zakaz* nakazen* smitte* tilfaelde tilfeller tapaukset nuovi_positivi случа* "
    "заболе*"
)
POSITIVES = Words("*positi[vfe]* pos pozyty* pozitiv* ^p$ detected")
NEGATIVES = Words("*negati[vfe]* neg negaty* not_detected")
TESTS = Words(
    "*tests test (num)?teste[dnrs]* testat* testung* testing test[uy] testow getest* tampon[ei] "
    "pruebas swabs samples specimens proben abstriche depistages amostras analyses prover ^t$ "
    "тест*"
)
SIGNAL = Words(
    "*viral* *virus_?l[ao]* load* *copies *kopien copie gc rna* n1 n2 *concentra* *konzentra* "
    "conc *wastewater* *abwasser* sewage eaux_usees reflue residuales riool* signal"
)
COUNT = Words(
    "entries count* n num number anzahl* nombre nb numero aantal liczba pocet antal value* wert "
    "valeur valor* total* totaal gesamt"
)
# Other things that are counted, and figures derived from the counts.
OTHER_COUNTS = Words(
    "*death* dead died *tod *todes* *tote verstorben* dece[sda]* mort[ie]* muert* fallecid* "
    "defunc* obitos overled* zgon* umrti *hosp* ospedal* ricover* admi[st]* icu intensiv* "
    "*recover* *genes(en|e)* guari* gueri* recuper* a[ck]tive? activos attualmente current* "
    "totale_positivi vaccin* *impf* doses isol* quarant* pop(ul|ol|_data|\\d)* pop einwohner* "
    "bevolkerung habitant* lat latitude long$ longitude lon capacity pending "
    "occupied*"
)
DERIVED = Words(
    "rate* ratio *quote taux tasa tasso tx per(?!_(day|week)) pro(?!_(tag|woche)) pc pct prct "
    "*percent* *prozent* pourcent* *anteil* share positivity *inciden* *inzidenz* inz* *100_?k "
    "*100_?000 *million* *thousand* *smooth* avg average mean median rolling moving mittel "
    "mittelwert moyenne media ma\\d+ ma (7|14)_?(d|days?|tage?)* ug og ci "
    "(lower|upper)(_bound|_limit|$) diff change variazione r rt reprodu* index freq"
)
PER_PERIOD = Words(
    "new* daily weekly neu* taglich* nouveau* nouvelles quotidien* nuov[ie] giornalier* nuev[oa]s "
    "diari[oa]s nov[oa]s nieuw* now[ey]* nye? increase"
)
RUNNING = Words("n?cum* *kumul* *cumul* acum* ackum* running to_date")

POPULATION = Words(
    "pop pop(ul|ol)* einwohner* *bevolkerung habitant* abitanti poblacion inhabitants residents "
    "inwoners bevolking ludnosc befolkning people"
)
ORIGIN = Words("origin* home from source residen* wohn* von domicile herkunft van")
DESTINATION = Words("destin* work* to target arbeit* nach ziel* travail lavoro trabajo naar")
WEIGHT = Words(
    "weight* gewicht* poids peso contacts kontakte duration dauer minutes seconds people persons "
    "personen commuters pendler flow* trips"
)
# Narrower, because a column of numbers that is headed "persons" or "contacts" may name them.
SURE_WEIGHT = Words("weights? gewicht poids peso duration dauer minutes seconds count")
