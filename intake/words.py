"""The words by which columns are named in the main European and East Asian languages."""
# not for readers: these are matched against files

import re
import unicodedata

from intake.recall import recalled


@recalled
def plain(text: str) -> str:
    """The text in lower case, without accents and with spaces: newCases becomes "new cases"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]).replace("%", " percent ")
    letters = unicodedata.normalize("NFKD", spaced.casefold().replace("ł", "l").replace("ø", "o"))
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", letters)))


class Words:
    """A set of words, which is called with a text to learn whether the text holds any of them.

    The patterns are regular expressions for whole words, separated by spaces. In a pattern, *
    stands for any letters and _ for an optional space.
    """

    def __init__(self, patterns: str) -> None:
        either = (
            "|".join(unicodedata.normalize("NFKD", patterns).split())
            .replace("*", r"\w*")
            .replace("_", " ?")
        )
        self._pattern = re.compile(rf"\b(?:{either})\b")

    def __call__(self, text: str) -> bool:
        return bool(self._pattern.search(plain(text)))

    def fullmatch(self, text: str) -> bool:
        """Whether the whole text is one of these words, with nothing beside it."""
        return bool(self._pattern.fullmatch(plain(text)))

    def replaced(self, text: str, by: str = "") -> str:
        """The plain text, with something else or nothing in place of these words."""
        return " ".join(self._pattern.sub(by, plain(text)).split())


YEAR = Words(
    "(mmwr_|epi_|iso_)?*year jahr annee anno ano jaar rok ar vuosi *年(度|份)? *(연도|년도?)"
)
MONTH = Words("month monat mois mese mes maand miesiac manad 月份? 월")
DAY = Words("day tag jour giorno dia dag dzien den paiva 日 일")
WEEK = Words(
    "(mmwr_|epi_|iso_)?*week* *woche kw wk semaine settimana semana tydzien tyden veck[ao]* "
    "u[gk]e(nummer|nr)? viikko sem_not *[週周](別|别|次|数|數|番号)? 주 *주차"
)
# These are the words of countries that number their weeks as ISO does.
ISO_WEEK = Words("iso* *woche kw jaar semaine settimana tydzien tyden veck[ao]* u[gk]e* viikko")
# These are so short that they count only over small whole numbers, beside a column of years.
SHORT_WEEK = Words("ew se sem")
SEASON = Words("season saison stagione temporada seizoen sezon")
DATE = Words(
    "*date* *datum data dato fecha* temporal time* zeit* period* дата *(日付|日期|날짜|일자)"
)
PUBLISHED = Words("version* *publi* *updat* *report* stand datenstand extract* end* to bis fin")
REPORTED = Words(
    "*report* issue* as_of version* revision vintage snapshot* release* *publi* *updat* "
    "stand datenstand melde* notif* extract* declar*"
)
LAST_DAY = Words("(week_)?end(ing|ed|date)? *ende bis fin fine to ^w_e$")
ROLLING = Words(
    "rolling moving glissant* gleitend* mobile movil *smooth* loess ma\\d+ ma "
    "(mean|avg|last)?(7|14|seven)_?(d|dav|t|j|days?|tage?)*"
)

REGION = Words(
    "*region* *regio countr* nation location* area* state* *provinc* county canton* kanton* "
    "estado board authority *land *kreis bezirk gemeinde* gemeente* municip* commun[ea] comun[ei] "
    "comunidad ccaa dep departe* departa* reg pays pais paese stato district* distri[kt]* city "
    "town stadt ville place ort geo* territor* entity jurisdiction site* plant wwtp* rwzi* ara "
    "sewershed* klaranlage standort wojewodztwo powiat kraj okres lan fylke kommun* concelho "
    "borough post_code zip plz admin\\d prefecture oblast parish регион "
    "*都道府県* *[縣县]市* *地[区區域]* 省份? 지역 시도"
)
# These head a column of places only where it holds text, and no other column names regions.
PREMISES = Words(
    "school* schule ecole campus hospital krankenhaus facility clinic ward trust prison lab "
    "laboratory labor hb* name"
)
LEVEL = Words("*level ebene niveau* nivel livello maille granularit* resolution")
TYPE = Words("*type* typ* tipo kind art")
NATION = Words("nation(al)? country bund pays pais paese overview")
KIND_OF_PLACE = Words(
    "nation(al)? country (nhs_|hhs_|census_)?region(s|al)? state province county district canton "
    "[ul]tla msa hrr hhs municipality city bund (bundes)?land (land)?kreis dep reg departement"
)
# Narrower than REGION, because a column of numbers headed England or Georgia holds counts.
NUMBERED_REGION = Words(
    "region reg dep departement district county state canton kanton area zone site plant "
    "(bundes)?land (land)?kreis province municipality location geo"
)
NOT_A_PLACE = Words(
    "source* quelle fonte fuente bron *type* typ* tipo kind art *method* version* status unit* "
    "einheit measure metric indicator variable category level note* comment* scenario definition "
    "pathogen* pathogene patogeno *erreger virus organism* disease* *krankheit maladie malattia "
    "enfermedad condition diagnos* *variant* lineage strain target assay outcome result* topic"
)
KIND_OF_PEOPLE = Words(
    "syndrom* symptom* setting system group* gruppe class* strat* origin race ethnic* series label"
)
PATHOGEN = Words(
    "pathogen* pathogene patogeno *erreger virus organism* disease* *krankheit maladie malattia "
    "enfermedad ziekte condition"
)
# Each is listed before any whose words would match it too.
PATHOGENS = {
    "Influenza-like illness": Words("ili (influenza|flu)_like(_illness)?"),
    "Acute respiratory infection": Words("s?ari"),
    "Parainfluenza": Words("para_?influenza(virus)? h?_?piv"),
    "Haemophilus": Words("ha?emophilus(_influenzae)?"),
    "Influenza": Words(
        r"influen[sz]a(virus)? flu gripp?e griep inf(?=\s([ab]|all|neg*)\b) (?<=all\s)inf"
    ),
    "SARS-CoV-2": Words("covid(_19)? sars(_co_v)?(_2)? sc2 c19"),
    "RSV": Words("h?_?rsv vrs rs_virus respiratory_syncytial(_virus)?"),
    "Metapneumovirus": Words("h?_?mpv (human_)?metapneumo*"),
    "Adenovirus": Words("ad_v adeno*"),
    "Rhinovirus": Words("rhino* h?rv ev_rv rv_ev"),
    "Seasonal coronavirus": Words("h_co_v (human|seasonal)_corona*"),
    "Bocavirus": Words("boca(virus)?$ h_bo_v"),
    "Norovirus": Words("noro(virus)?"),
    "Rotavirus": Words("rotavirus"),
    "Mycoplasma": Words("m[yi][ck]oplasm*"),
    "Measles": Words("measles masern rougeole sarampion morbillo"),
    "Pertussis": Words("pertussis whooping_cough keuchhusten coqueluche"),
    "Mpox": Words("mpox mpxv monkeypox"),
    **{
        name: Words(name.lower())
        for name in ("Dengue", "Chikungunya", "Zika", "Cholera", "Malaria", "Mumps", "Rubella")
    },
}
OTHER_DISEASE = Words(
    "covid* *influenza* \\w+virus omi[ck]ron hepatitis* salmonell* \\w{3,}(osis|iasis|itis|pox) "
    "\\w+rrho?ea syphilis chlamydia"
)
# Kinds of case, test or person, which no place is named after.
CATEGORY = Words(
    "probable suspect* possible pcr antigen* rapid lfd sentinel* inpatients? outpatients? imported "
    "local community travel* a?symptomatic mild severe adults? child* staff residents? students? "
    "yes no true false provisional final visits? consultations? patients providers calls fever "
    "cough"
)
IMPORTED = Words("imported imports? importiert* importes importados importati travel_related")
LOCAL = Words("local* domestic community autocht* autocton* indigenous inland*")
INDICATOR = Words(
    "(metric|indi[ck]at*|measure|variable|series|signal|outcome|type?|merkmal|value_category)(_name)?"
)
# Columns that say what the numbers beside them are, and those that say how they were measured.
DESCRIPTION = Words(
    "metric indi[ck]at* measure* variable signal outcome target scale statistic param* *type typ "
    "tipo units? einheit unite unidad unita eenheid"
)
METHOD = Words(
    r"^units?(?=\s) *[単单]位 단위 (*meth?od[aeo]?|methodology|units?|*einheit|unite|unidad|unita|"
    "eenheid|scale|assay|test_type|protocol|kit|normali[sz]ation|definition|lab|labor|laborato*)"
    "(_(name|id|code|type))?$"
)
METHOD_CHANGE = Words("laborwechsel methodenwechsel (lab|method)_changed?")
ID = Words("u?id (case|fall|patient|test|sample)id")
SURE_CODE = Words(r"*code(\d+)? u?id fips")
CODE = Words(
    r"*code(\d+)? id (geo|object|\w+land)id iso iso\d fips nuts* abbr* codice codigo cod kod nr "
    "key uid"
)
_ROLES = (
    "patient(e|in|en)?|pa[cz]iente|pacjenta?|pacienta?|potila(s|an)|person(ne|a|en|nel)?|persoon|"
    "pessoa|osoba|employee?|staff|member|worker|nurse|teacher|resident(e|i)?|student(e|in)?|pupil|"
    "child|player|athlete|participant|client|guest|visitor|inmate|passenger|mitarbeiter(in)?|"
    "bewohner(in)?|schuler(in)?|salarie|eleve|dipendente|ospite|alunno|emplead[oa]|trabajadora?|"
    "alumn[oa]|estudiante|funcionari[oa]|alun[oa]|utente|medewerker|werknemer|bewoner|leerling|"
    "pracownika?|uczen|ucznia|zamestnanec|zamestnance|anstalld|medarbe[jit]d?[ae]re?|ansatt|elev|"
    "tyontekijan?|пациента?|сотрудника?|患者|職員|社員|従業員|员工|員工|学生|學生|환자|직원|학생"
)
_NAMES = "names?|nom|naam|nome|nombre|namn|navn|nimi|jmeno|imie|имя|名前|이름"
ROLE = Words(f"({_ROLES})s?")
# These head people's names or numbers, whatever stands beside them.
PERSON = Words(
    f"({_ROLES}|pt|case|fall|caso|subject|contact)(_s)?_({_NAMES}|名|명|u?id|identifier|code) "
    "(first|last|given|family|fore|sur)_name (vor|nach|familien)name prenom nom_de_famille cognome "
    "apellidos? sobrenome (voor|achter)naam nazwisko (for|efter|etter)na[mv]n (etu|suku)nimi "
    "prijmeni фамилия фио ф_и_о *姓名* *氏名* *성명* mrn ssn nhs_(number|no)"
)
# These may head the names of people or of places.
NAME = Words(
    f"(full_|vollstandiger_)?({_NAMES})(_complet[oa]?)? e_mail(_address)? (tele)?phone(_number)? "
    "initials"
)
# These head the names of others than those whom a list is of.
SOMEBODY = Words("by$ kin gp doctor carer parent guardian tutor manager supervisor contact")
LINKING = Words("of the index s de l[ao]? del(l[ao]?)? d[uoai] des der van")
SERIAL = Words("(case|fall|caso|patient|person|record)(_number|_nr|_no)?")
SAMPLE = Words("(test|sample|specimen|accession)(_?id)?")
BIRTH = Words("*birth* dob born geburt* naissance nascita nacimiento geboorte*")
ADDRESS = Words("address adresse street strasse home post_code zip plz lat* lon* coord*")
STATUS = Words(
    "confirm* probable suspect* possible desc?art* discard* not_a_case ruled_out bestatigt*"
)
RESULT = Words("*result* *ergebnis* befund esito uitslag pcr test")
CONFIRMED = Words("confirm* bestatigt*")
PEOPLE = Words("people persons? personen individuals tested")
FINDING = Words("*result* class?ifi* diagnos* screen* status")  # may tell cases from others
# A group that nobody is in twice: those of whom a trait is not known.
UNKNOWN = Words(
    "unknown* unk unassigned unspecified missing other* not_(stated|known|specified|reported) "
    "unbekannt inconnue? onbekend desconocid[oa] sconosciut[oa] ukjent okand nc nd"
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
    "european_union(_27)? eu(_eea)? (high|low|(upper|lower)_middle)_income(_countries)?"
)
CONTINENT = Words("africa asia europe oceania (north|south)_america")

CASES = Words(
    "*cases case cas casi casos? *faelle *falle fall anzahl_fall fallzahl* *erkrank* *infe[ck]t* "
    "*infiziert* *confirm* (num)?conf bestatigt* contagi* gevallen besmetting* total_reported "
    "przypadk* zakaz* nakazen* smitte* tilfaelde tilfeller tapaukset nuovi_positivi случа* "
    "заболе* *病例* *[確确][診诊]* *感染者* *患者数* *報告数* *발생* *확진* *환자수*"
)
POSITIVES = Words(
    "*positi[ivfe]* pos ^reactive$ pozyty* pozitiv* ^p$ detected detections *nachweise "
    "*[陽阳]性* *양성*"
)
NEGATIVES = Words("*negati[ivfe]* neg non_reactive negaty* not_detected *[陰阴]性* *음성*")
TESTS = Words(
    "*tests test (num)?teste[dnrs]* testat* testung* testing test[uy] testow getest* tampon[ei] "
    "pruebas swabs samples specimens proben abstriche depistages amostras analyses prover ^t$ "
    "spec processed screened einsendungen тест* *検査* *[检檢][测測验驗]* *검사*"
)
_WASTEWATER = (
    "*viral* *virus_?l[ao]* load* *copies *kopien copie gc rna* n1 n2 *concentra* *konzentra* "
    "conc *wastewater* *abwasser* sewage eaux_usees reflue residuales riool*"
)
SIGNAL = Words(f"{_WASTEWATER} signal")
WASTEWATER = Words(f"{_WASTEWATER} wwtp* rwzi* sewershed* klaranlage plant pmmo_v flow*")
COUNT = Words(
    "entries count* n num number anzahl* nombre nb numero aantal liczba pocet antal value* wert "
    "valeur valor* metric_value obs_value observation total* totaal gesamt"
)
# Other things that are counted, and figures derived from the counts.
_DEATHS = (
    "*death* dead died *tod *todes* *tote verstorben* dece[sda]* mort[ie]* muert* fallecid* "
    "defunc* obitos overled* zgon* umrti sterbe* fatal* avlid* doda dode *死[亡者]* *사망*"
)
OTHER_COUNTS = Words(
    f"{_DEATHS} *hosp* ospedal* ricover* admi[st]* icu intensiv* "
    "*recover* *genes(en|e)* guari* gueri* recuper* a[ck]tive? activos attualmente current* "
    "totale_positivi vaccin* *impf* doses isol* quarant* pop(ul|ol|_data|\\d)* pop einwohner* "
    "bevolkerung habitant* lat latitude long$ longitude lon capacity pending "
    "occupied* beds *入院* *입원*"
)
# What else a series may count, in the order in which a heading is tried.
COUNTED = {
    "deaths": Words(_DEATHS),
    "admissions": Words(
        "admi[st]* *hospitali[sz](a[tc]i|ed|ier)*(?!_current) hosp(?!_patients) *aufnahmen "
        "ingress?[oi]s? internac* ricoveri *opnames *入院* *입원*"
    ),
    "visits": Words("visit[es]* consult* attendances *besuche *konsultation* passages *就[診诊]*"),
}
RATE = Words(
    "rate* *quote taux tasa tasso tx per(?!_(day|week)) pro(?!_(tag|woche)) pc prop *100_?k "
    "*100_?000 *million* *thousand* *inzidenz* inz* "
    "*率* *(률|율)* *10(万|萬|만)* 100_тыс*"
)
PERCENT = Words("pct prct *percent* *prozent* pourcent* porcent*")
SHARE = Words("ratio *anteil* share proportion fraction positivity *割合* *比例*")
INCIDENCE = Words("*inciden*(?!_(num|count))")
MEAN = Words("avg average mean median mittel mittelwert moyenne media")
# How sure a figure is, how it changed, or how it was measured: never the figure itself.
AUXILIARY_FIGURE = Words(
    r"(?<=\s)s[de] sd(?=\s) std* stdev sem deviation error variance cv iqr ug og ci [lu]c[il] "
    r"(lower|upper|low|high|min|max)(_bound|_limit|$) (obere|untere)_schranke diff change "
    "variazione r rt reprodu* index freq lag lo[dq] limit percentile pmmo_v crass* bco_v hum_frac "
    "control previous*"
)
# Words that say nothing of whom or what a column counts.
FILLER = Words(
    "of by with the in for de der des per pro nb no nr day week woche vecka results? reported "
    "persons people personen performed done lab laboratory l ml"
)
PER_PERIOD = Words(
    "new* daily weekly neu* taglich* nouveau* nouvelles quotidien* nuov[ie] giornalier* nuev[oa]s "
    "diari[oa]s nov[oa]s nieuw* now[ey]* nye? increase"
)
REINFECTIONS = Words("re_infe[ck]t*")  # counted like cases, but only some of them
RUNNING = Words("n?cum* *kumul* *cumul* acum* ackum* running to_date *累[計计積积]* *누적*")

# The names of publishers' flags, and the texts that raise them.
INCOMPLETE = Words(
    "incomplete provisional preliminary partial (reporting_)?delay(_period)? unvollstandig "
    "vorlaufig* provisoire provvisorio voorlopig"
)
COMPLETE = Words("(is_|data_)?complete(d|ness)? (is_)?final vollstandig")
DOUBT = Words(
    "^flag(s|ged)?$ qf$ (quality|qc|qa|data|obs|value)_(flag|issue|warning|concern)* outlier* "
    "anomal* ausreisser doubtful unreliable"
)
QUALITY = Words("qualit* qc qa reliab*")
POOR = Words("fail* poor bad low suspect* questionable doubtful invalid outlier concern* warning")
BELOW = Words(
    "(below|under|unter|sous)_(the_)?(lo[dq]|bg|ng|l[dq]|limit|detection) (no[nt]|un)_detect*"
)
DETECTED = Words("detect(ed|ion)?")
YES = Words("true t yes y 1(_0)? x ja j oui si wahr")
NO = Words("false f no n 0(_0)? nein nee non falsch ok good pass(ed)? valid none")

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
# Narrower than WEIGHT, because numbers headed "persons" or "contacts" may be people's identifiers.
SURE_WEIGHT = Words("weights? gewicht poids peso duration dauer minutes seconds count")
