"""Made-up figures in the layouts of agencies' files. Each is read rightly, or asked about."""
# ruff: noqa: E501

import re
from datetime import date, timedelta

import pytest

A = [310, 120, 450, 270, 80, 520, 190, 400, 230, 360]
B = [41, 77, 23, 58, 96, 15, 64, 32, 89, 50]


def weeks():
    """What a line's {fields} stand for, week by week."""
    for number, (a, b) in enumerate(zip(A, B, strict=True)):
        day, t = date(2024, 2, 5) + timedelta(7 * number), 2000 + 7 * b
        yield {
            **{
                "d": day,
                "end": day + timedelta(6),
                "w": 6 + number,
                "yw": f"2024-W{6 + number:02}",
            },
            **{"a": a, "b": b, "ab": a + b, "t": t, "tt": 2 * t, "neg": t - a - b, "n": number},
            **{
                "pct": round(100 * (a + b) / t, 2),
                "rate": a / 8,
                "less": a + b - 3,
                "abb": a + 2 * b,
            },
        }


def written(layout):
    header, *lines = layout.strip().splitlines()
    return "\n".join([header, *(line.format(**week) for week in weeks() for line in lines)])


FLUNET = """
WHOREGION,FLUSEASON,HEMISPHERE,COUNTRY_CODE,COUNTRY_AREA_TERRITORY,ISO_WEEKSTARTDATE,ISO_YEAR,ISO_WEEK,MMWR_YEAR,MMWR_WEEK,ORIGIN_SOURCE,SPEC_PROCESSED_NB,SPEC_RECEIVED_NB,AH1N12009,AH3,INF_A,BVIC_NODEL,INF_B,INF_ALL,INF_NEGATIVE,ILI_ACTIVITY,ADENO,RSV_PROCESSED,RSV,ISOYW
EUR,NH,NH,VER,Veridia,{d},2024,{w},2024,{w},SENTINEL,{t},{tt},9,8,{a},3,{b},{ab},{neg},3,7,{a},{n},2024{w:02}
EUR,NH,NH,VER,Veridia,{d},2024,{w},2024,{w},NONSENTINEL,{tt},{tt},9,8,{b},3,0,{b},,3,7,{t},{b},2024{w:02}
"""
ERVISS = """
survtype,countryname,yearweek,pathogen,pathogentype,pathogensubtype,indicator,age,value
sentinel,Veridia,{yw},Influenza,Influenza,total,tests,total,{t}
sentinel,Veridia,{yw},Influenza,Influenza,total,tests,0-4,{a}
sentinel,Veridia,{yw},Influenza,Influenza,total,detections,total,{ab}
sentinel,Veridia,{yw},Influenza,Influenza,total,detections,0-4,{n}
sentinel,Veridia,{yw},Influenza,Influenza,total,positivity,total,{pct}
sentinel,Veridia,{yw},Influenza,Influenza A,total,detections,total,{a}
sentinel,Veridia,{yw},Influenza,Influenza A,A(H3),detections,total,{a}
sentinel,Veridia,{yw},Influenza,Influenza B,total,detections,total,{b}
sentinel,Veridia,{yw},Influenza,Influenza B,B/Vic,detections,total,{b}
sentinel,Veridia,{yw},RSV,RSV,RSV,tests,total,{tt}
sentinel,Veridia,{yw},RSV,RSV,RSV,detections,total,{b}
sentinel,Utopia,{yw},Influenza,Influenza,total,tests,total,{t}
sentinel,Utopia,{yw},Influenza,Influenza A,total,detections,total,{b}
sentinel,Utopia,{yw},Influenza,Influenza A,A(H3),detections,total,{b}
"""
ERVISS_SEVERITY = """
survtype,countryname,yearweek,pathogen,pathogentype,indicator,age,value
non-sentinel,Veridia,{yw},RSV,RSV,hospitaladmissions,total,{a}
non-sentinel,Veridia,{yw},RSV,RSV,deaths,total,{n}
non-sentinel,Veridia,{yw},SARS-CoV-2,SARS-CoV-2,hospitaladmissions,total,{b}
"""
CLINICAL_LABS = """
REGION TYPE,REGION,YEAR,WEEK,TOTAL SPECIMENS,TOTAL A,TOTAL B,PERCENT POSITIVE,PERCENT A,PERCENT B
States,Northmoor,2024,{w},{t},{a},{b},{pct},1.1,0.2
States,Eastfen,2024,{w},X,X,X,X,X,X
"""
PUBLIC_LABS = """
REGION TYPE,REGION,YEAR,WEEK,TOTAL SPECIMENS,A (2009 H1N1),A (H3),B,BVic
National,X,2024,{w},{t},{a},{b},{n},0
"""
ILINET = """
REGION TYPE,REGION,YEAR,WEEK,% WEIGHTED ILI,AGE 0-4,AGE 5-24,ILITOTAL,NUM. OF PROVIDERS,TOTAL PATIENTS
National,X,2024,{w},{pct},{a},{b},{ab},{t},{tt}
"""
NREVSS = """
mmwrweek_end,level,pathogen,percent_pos,tests,detections,percent_pos_3wma
{end},National,RSV,{pct},{tt},{ab},3.5
{end},Region 1,RSV,{pct},{t},{a},3.5
{end},Region 2,RSV,{pct},{t},{b},3.5
{end},National,HMPV,{pct},{t},{n},3.5
"""
NHSN = """
Week Ending Date,Geographic aggregation,Number of Inpatient Beds,Total COVID-19 Admissions,Total Influenza Admissions,Percent Hospitals Reporting
{end},NM,{t},{a},{b},98.1
{end},EF,{t},{b},{b},98.1
{end},USA,{tt},{ab},{ab},98.1
"""
NSSP = """
week_end,geography,county,percent_visits_covid,percent_visits_influenza,ed_trends_covid
{end},Northmoor,All,{pct},{rate},Increasing
"""
NWSS = """
record_id,sewershed_id,wwtp_jurisdiction,population_served,sample_id,sample_collect_date,flow_rate,pcr_target,pcr_target_avg_conc,pcr_target_units,lod_sewage,pcr_target_avg_conc_lin,pcr_target_flowpop_lin,hum_frac_mic_conc,rec_eff_percent
r{n},17,nm,50000,s{n},{d},3.1,sars-cov-2,{rate},copies/l wastewater,150,{rate},{t},{tt},45.5
q{n},23,nm,80000,t{n},{d},4.1,sars-cov-2,{b},copies/l wastewater,150,{b},{t},{tt},45.5
"""
UKHSA = """
theme,sub_theme,topic,geography_type,geography,geography_code,metric,metric_group,stratum,sex,age,year,month,epiweek,date,metric_value,in_reporting_delay_period
infectious_disease,respiratory,COVID-19,Nation,England,E92,COVID-19_cases_casesByDay,cases,default,all,all,2024,2,{w},{d},{ab},False
infectious_disease,respiratory,COVID-19,Nation,England,E92,COVID-19_cases_casesByDay,cases,default,f,all,2024,2,{w},{d},{a},False
infectious_disease,respiratory,COVID-19,Nation,England,E92,COVID-19_cases_casesByDay,cases,default,all,00-04,2024,2,{w},{d},{b},False
"""
UK_AREAS = """
Area name,Area code,Area type,Specimen date,Daily lab-confirmed cases,Previously reported daily cases,Change in daily cases
Veridia,E92,Nation,{d},{abb},{ab},{b}
Northmoor,E12,Region,{d},{ab},{a},{b}
Eastfen,E13,Region,{d},{b},{b},0
Ashby,E06,Upper tier local authority,{d},{less},{a},0
Birchley,E10,Upper tier local authority,{d},{b},{b},0
Ashby,E06,Lower tier local authority,{d},{less},{a},0
Cold Harbour,E07,Lower tier local authority,{d},{b},{b},0
"""
SCOTLAND = """
Season,ISOyear,ISOweek,WeekBeginning,WeekEnding,Pathogen,HBName,HBcode,HBQF,NumberCasesPerWeek,RateCasesPerWeek,Population
2023/24,2024,{w},{d:%Y%m%d},{end:%Y%m%d},Influenza (All),Scotland,S92,d,{ab},{rate},5400000
2023/24,2024,{w},{d:%Y%m%d},{end:%Y%m%d},Influenza (All),NHS Fife,S08,,{a},{rate},370000
2023/24,2024,{w},{d:%Y%m%d},{end:%Y%m%d},Influenza (All),NHS Tayside,S09,,{b},{rate},410000
2023/24,2024,{w},{d:%Y%m%d},{end:%Y%m%d},Influenza A,Scotland,S92,d,{a},{rate},5400000
2023/24,2024,{w},{d:%Y%m%d},{end:%Y%m%d},Rhinovirus,Scotland,S92,d,{t},{rate},5400000
"""
RKI_WEEKLY = """
Meldewoche;Region;Region_Id;Altersgruppe;Fallzahl;Inzidenz
{yw};Deutschland;00;00+;{t};{rate}
{yw};Deutschland;00;00-14;{a};{rate}
{yw};Bayern;09;00+;{ab};{rate}
{yw};Bayern;09;00-14;{a};{rate}
{yw};Bayern;09;Unbekannt;{b};NA
{yw};Bremen;04;00+;{b};{rate}
"""
RKI_SEVEN_DAYS = """
Datum,Bundesland,Altersgruppe,7T_Faelle,7T_Inzidenz
{d},Bundesgebiet,00+,{ab},{rate}
{d},Bayern,00+,{a},{rate}
{d},Bremen,00+,{b},{rate}
"""
AMELAG = """
standort;bundesland;datum;viruslast;viruslast_normalisiert;vorhersage;obere_schranke;einwohner;laborwechsel;typ;unter_bg
Aue;SN;{d};{rate};{t};{a};{tt};20000;nein;SARS-CoV-2;nein
Aue;SN;{d};{a};{t};{a};{tt};20000;nein;Influenza A;nein
Aue;SN;{d};{b};{t};{a};{tt};20000;nein;Influenza B;nein
Aue;SN;{d};{ab};{t};{a};{tt};20000;nein;Influenza A+B;nein
"""
FRANCE = """
dep;jour;P;T;cl_age90;pop
01;{d};{a};{t};09;83001
01;{d};{b};{t};19;84665
01;{d};{ab};{tt};0;656955
"""
SWISS = """
valueCategory,temporal,temporal_type,georegion,georegion_type,agegroup,agegroup_type,sex,type,value,pop,incValue,dataComplete
cases,{yw},iso_week,CHFL,CHFL,all,all,all,all,{abb},8900000,{rate},TRUE
cases,{yw},iso_week,CHFL,CHFL,all,all,all,A,{ab},8900000,{rate},TRUE
cases,{yw},iso_week,CHFL,CHFL,0 - 4,agegroup_oblig,all,all,{b},400000,{rate},TRUE
cases,{yw},iso_week,CHFL,CHFL,all,all,male,all,{a},4400000,{rate},TRUE
cases,{yw},iso_week,ZH,canton,all,all,all,all,{ab},1500000,{rate},TRUE
cases,{yw},iso_week,BE,canton,all,all,all,all,{b},1000000,{rate},TRUE
"""
SWISS_WITH_YEARS = SWISS + "cases,20{w:02},year,CHFL,CHFL,all,all,all,all,{tt},8900000,{rate},TRUE"
DELPHI = """
geo_value,signal,source,geo_type,time_type,time_value,direction,issue,lag,missing_value,value,stderr,sample_size
nm,confirmed_incidence_num,jhu,state,day,{d:%Y%m%d},,{end:%Y%m%d},6,0,{a},,
ef,confirmed_incidence_num,jhu,state,day,{d:%Y%m%d},,{end:%Y%m%d},6,0,{b},,
"""
DELPHI_LABS = """
release_date,region,issue,epiweek,lag,total_specimens,total_a,total_b,percent_positive
2024-10-04,nat,202439,2024{w:02},{n},{t},{a},{b},{pct}
"""
CANADA = """
epiweek,time_value,issue,geo_type,geo_value,sarscov2_tests,sarscov2_positive_tests,flu_tests,fluah3_positive_tests,flua_positive_tests,flub_positive_tests,flu_pct_positive,evrv_tests,evrv_positive_tests,xyz_tests,xyz_positive_tests
2024{w:02},{d},{end},nation,ca,{tt},{b},{tt},{n},{a},{b},{pct},{t},{a},{ab},{b}
2024{w:02},{d},{end},region,prairies,{t},{b},{t},{n},{a},0,{pct},{t},{a},{ab},{b}
2024{w:02},{d},{end},region,atlantic,{t},0,{t},0,0,{b},{pct},0,0,0,0
2024{w:02},{d},{end},province,ab,{t},{b},{t},{n},{a},0,{pct},{t},{a},{ab},{b}
"""
WHO = """
Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths
{d},VE,Veridia,EURO,{a},{n}000,1
{d},NA,Namibia,AFRO,{b},{n}00,0
"""
RIVM = """
Version;Date_of_report;Date_measurement;RWZI_AWZI_code;RWZI_AWZI_name;RNA_flow_per_100000
2;2024-06-03 15:15:00;{d};101;Marlow;{a}
2;2024-06-03 15:15:00;{d};102;Ashby;{b}
"""
BELGIUM = """
DATE,PROVINCE,REGION,AGEGROUP,SEX,CASES
{d},Northmoor,North,0-9,F,{a}
{d},Northmoor,North,10-19,M,{b}
{d},Northmoor,North,NA,NA,2
{d},Eastfen,East,10-19,M,{b}
"""
NEW_YORK = """
date_of_interest,CASE_COUNT,PROBABLE_CASE_COUNT,HOSPITALIZED_COUNT,CASE_COUNT_7DAY_AVG,BX_CASE_COUNT,BK_CASE_COUNT,INCOMPLETE
{d:%m/%d/%Y},{ab},{n},{b},{rate},{a},{b},0
"""
COLUMNS_OF_LEVELS = """
date,country,region,district,cases
{d},Veridia,,,{abb}
{d},Veridia,North,,{ab}
{d},Veridia,North,Ashby,{a}
{d},Veridia,North,Birchley,{b}
{d},Veridia,East,,{b}
{d},Veridia,East,Dunmere,{b}
"""
MARGINS = """
week,age group,sex,cases
{yw},,,{ab}
{yw},0-59,,{a}
{yw},60+,,{b}
{yw},,F,{b}
{yw},,M,{a}
"""
TYPES_BY_ROW = """
week,virus,tests,positives
{yw},Influenza A,{t},{a}
{yw},Influenza B,{t},{b}
{yw},RSV,{tt},{b}
"""
KINDS_OF_CASE = "date,kind of record,cases\n{d},Confirmed,{a}\n{d},Probable,{b}"
SETTINGS = "date,where,cases\n{d},hospitals,{a}\n{d},everywhere,{ab}"
TWO_METHODS = "date,pcr_tests,antigen_tests,antigen_positives,pcr_positives\n{d},{t},{tt},{b},{a}"
PERCENT_ALONE = "Week ending,Specimens tested,Percent positive\n{end},{t},{pct}"
SPREAD = "date,conc_sd,conc_lower,conc_upper,conc_mean,conc_7d_avg,pmmov_conc\n{d},{n},{b},{t},{rate},{a},{tt}"
SIGNALS = "date,site,sars_cov_2_copies,influenza_a_copies,rsv_copies\n{d},Marlow,{rate},{a},{b}"

FLU, RSV = {"pathogen": "Influenza"}, {"pathogen": "RSV"}
SENTINEL = {"repeats": "ORIGIN_SOURCE=SENTINEL"}
READS = [
    ("FLUNET", FLU | SENTINEL, {"tests": "t", "positives": "ab"}),
    ("FLUNET", RSV | SENTINEL, {"tests": "a", "positives": "n"}),
    ("FLUNET", {"pathogen": "flu", "repeats": "add"}, {"tests": "t+tt", "positives": "ab+b"}),
    ("ERVISS", FLU | {"region": "Veridia"}, {"tests": "t", "positives": "ab"}),
    ("ERVISS", FLU, {"tests": "tt", "positives": "ab+b"}),
    ("ERVISS", RSV, {"tests": "tt", "positives": "b"}),
    ("ERVISS", FLU | {"repeats": "age=0-4"}, {"tests": "a", "positives": "n"}),
    ("ERVISS_SEVERITY", RSV | {"cases": "hospitaladmissions"}, {"cases": "a"}),
    ("CLINICAL_LABS", {"region": "Northmoor"}, {"tests": "t", "positives": "ab"}),
    ("PUBLIC_LABS", {"positives": "A (2009 H1N1) and A (H3)"}, {"tests": "t", "positives": "ab"}),
    ("ILINET", {"cases": "ILITOTAL"}, {"cases": "ab"}),
    ("NREVSS", RSV, {"tests": "tt", "positives": "ab"}),
    ("NREVSS", RSV | {"region": "Region 2"}, {"tests": "t", "positives": "b"}),
    ("NHSN", {"cases": "Total COVID-19 Admissions"}, {"cases": "ab"}),
    ("NSSP", {"cases": "percent_visits_covid"}, {"cases": "pct"}),
    ("NWSS", {"region": "17"}, {"value": "rate"}),
    ("UKHSA", {}, {"cases": "ab"}),
    ("UK_AREAS", {}, {"cases": "abb"}),
    ("UK_AREAS", {"region": "Birchley"}, {"cases": "b"}),
    ("SCOTLAND", FLU, {"cases": "ab"}),
    ("SCOTLAND", FLU | {"region": "NHS Fife"}, {"cases": "a"}),
    ("RKI_WEEKLY", {"region": "Bayern"}, {"cases": "ab"}),
    ("RKI_WEEKLY", {"total": "Deutschland"}, {"cases": "t"}),
    ("RKI_SEVEN_DAYS", {}, {"cases": "ab"}),
    ("AMELAG", {"pathogen": "SARS-CoV-2"}, {"value": "rate"}),
    ("FRANCE", {}, {"tests": "tt", "positives": "ab"}),
    ("SWISS", {}, {"cases": "abb"}),
    ("SWISS", {"region": "ZH"}, {"cases": "ab"}),
    ("SWISS_WITH_YEARS", {"repeats": "temporal_type=iso_week"}, {"cases": "abb"}),
    ("DELPHI", {}, {"cases": "ab"}),
    ("DELPHI_LABS", {}, {"tests": "t", "positives": "ab"}),
    ("CANADA", FLU, {"tests": "tt", "positives": "ab"}),
    ("CANADA", {"pathogen": "SARS-CoV-2", "region": "ab"}, {"tests": "t", "positives": "b"}),
    ("CANADA", {"pathogen": "xyz"}, {"tests": "ab", "positives": "b"}),
    ("CANADA", {"tests": "evrv_tests"}, {"tests": "t", "positives": "a"}),
    ("WHO", {}, {"cases": "ab"}),
    ("RIVM", {"region": "Ashby"}, {"value": "b"}),
    ("BELGIUM", {}, {"cases": "abb+2"}),
    ("NEW_YORK", {}, {"cases": "ab"}),
    ("COLUMNS_OF_LEVELS", {}, {"cases": "abb"}),
    ("COLUMNS_OF_LEVELS", {"region": "East"}, {"cases": "b"}),
    ("MARGINS", {"repeats": "age group="}, {"cases": "ab"}),
    ("TYPES_BY_ROW", FLU, {"tests": "t", "positives": "ab"}),
    ("TWO_METHODS", {"tests": "pcr_tests"}, {"tests": "t", "positives": "a"}),
    ("PERCENT_ALONE", {}, {"tests": "t", "positives": "ab"}),
    ("SPREAD", {}, {"value": "rate"}),
    ("SIGNALS", RSV, {"value": "b"}),
]
# With the parameter that settles the question, and the first offer.
ASKS = [
    ("FLUNET", {}, "pathogen", "Influenza"),
    ("FLUNET", FLU, "repeats", "ORIGIN_SOURCE=NONSENTINEL"),
    ("ERVISS", {}, "pathogen", "Influenza"),
    ("ERVISS_SEVERITY", RSV, "cases", "hospitaladmissions"),
    ("PUBLIC_LABS", {}, "positives", "A (2009 H1N1)"),
    ("ILINET", {}, "cases", "ILITOTAL"),
    ("NHSN", {}, "cases", "Total COVID-19 Admissions"),
    ("NSSP", {}, "cases", "percent_visits_covid"),
    ("UK_AREAS", {"region": "Ashby"}, "region", "Ashby, Lower tier local authority"),
    ("RKI_WEEKLY", {}, "total", "Deutschland"),
    ("AMELAG", {}, "pathogen", "SARS-CoV-2"),
    ("SWISS_WITH_YEARS", {}, "repeats", "temporal_type=iso_week"),
    ("CANADA", {}, "pathogen", "SARS-CoV-2"),
    ("CANADA", RSV, "pathogen", "SARS-CoV-2"),
    ("MARGINS", {}, "repeats", "age group="),
    ("TYPES_BY_ROW", {}, "pathogen", "Influenza A and Influenza B"),
    ("KINDS_OF_CASE", {}, "repeats", "kind of record=Confirmed"),
    ("SETTINGS", {}, "repeats", "where=everywhere"),
    ("TWO_METHODS", {}, "positives", "antigen_positives"),
    ("SIGNALS", {}, "pathogen", "SARS-CoV-2"),
]


@pytest.mark.parametrize(("layout", "query", "sums"), READS, ids=[case[0] for case in READS])
def test_a_layout_is_read(read, layout, query, sums):
    def amounts(week):
        return {
            measure: sum(week[term] if term in week else int(term) for term in terms.split("+"))
            for measure, terms in sums.items()
        }

    rows = read(written(globals()[layout]), **query)["rows"]
    fields = ("date", "cases", "tests", "positives", "value")
    assert [{name: row[name] for name in fields if name in row} for row in rows] == [
        {"date": str(week["d"])} | amounts(week) for week in weeks()
    ]


@pytest.mark.parametrize(("layout", "query", "name", "first"), ASKS, ids=[c[0] for c in ASKS])
def test_a_layout_is_asked_about(refused, layout, query, name, first):
    question = refused(written(globals()[layout]), **query)
    assert question.startswith(f"{name}: ")
    assert re.search("Choose from “(.*?)”", question)[1] == first, question
