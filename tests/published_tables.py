"""Tables in the shapes that people and statistics offices give them. All numbers are invented.

The command and the calculator are both tested with them.
"""

OECD = (
    "COU,Country,VAR,Variable,YEA,Year,Unit Code,Unit,PowerCode Code,PowerCode,Value,Flag "
    "Codes,Flags\n"
    + "".join(
        f"{{0}},Land {{0}},{code},{name},{year},{year},{unit},{value},{flag}\n"
        for year, mass in ((2000, 1.5), (2001, 2))
        for code, name, unit, value, flag in [
            ("MUNICIPAL", "Municipal waste generated", "TONNE,Tonnes,3,Thousands", 9, ","),
            ("RECOVERY", "Recovery", "TONNE,Tonnes,3,Thousands", 4, ","),
            ("LANDFILL", "Landfill", "TONNE,Tonnes,3,Thousands", mass, "E,Estimated value"),
            ("LANDF_SHARE", "% Landfill", "PC,Percentage,0,Units", 20, ","),
        ]
    )
)
SDMX = (
    "DATAFLOW,freq,wst_oper,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
    "ESTAT:ENV_WASMUN(1.0),A,DSP_L_OTH,THS_T,XX,2000,1.5,e\nESTAT:ENV_WASMUN(1.0),A,GEN,THS_T,XX,2000,9,\n"
    "ESTAT:ENV_WASMUN(1.0),A,DSP_L_OTH,THS_T,XX,2001,2,\nESTAT:ENV_WASMUN(1.0),A,GEN,THS_T,XX,2001,9,"
)
EUROSTAT = (
    "freq,wst_oper,unit,geo\\TIME_PERIOD\t2000 \t2001 \nA,GEN,THS_T,XX\t9 \t: "
    "c\nA,DSP_L_OTH,THS_T,XX\t1.5 ep\t2 "
)
EUROSTAT_SHEET = (
    "Time frequency\t\tAnnual\nWaste management operations\t\tDisposal - landfill and other "
    "(D1-D7, D12)\n"
    "Unit of measure\t\tThousand tonnes\n\nTIME\t2000\t\t2001\t\nGEO "
    "(Labels)\nAtlantis\t1.5\te\t2\t\n\n"
    "Special value\n:\tnot available"
)
BULK, FOOD = {"bulk": [1.5, 2]}, {"food": [1.5, 2]}
TEN_THOUSAND_TONNES = [
    "Waste (10,000 tonnes)",
    "Unit: 10 000 t",
    "Waste (10^4 t)",
    "In ten thousand tonnes",
    "Unit,10000,tonnes",
]

#: A table, and the Gg that it holds in 2000 and 2001.
READ = [
    (OECD.format("AAA"), BULK),
    (SDMX, BULK),
    (EUROSTAT, BULK),
    (EUROSTAT_SHEET, BULK),
    (
        "Series Name,Country Name,2000 [YR2000],2001 [YR2001]\nWaste landfilled "
        "(t),Atlantis,1500,2000",
        BULK,
    ),
    ("year,food,unit\n2000,1500,t\n2001,2,kt", FOOD),
    ("year,type,value,unit\n2000,food,1500,t\n2001,food,2,kt", FOOD),
    ("year,type,tonnes,mcf\n2000,food,1500,0.8\n2001,food,2000,0.8", FOOD | {"mcf": [0.8, 0.8]}),
    ("type,2000,2001,unit\nfood,1500,2000,t", FOOD),
    ("tonnes,2000,2001\nfood,1500,2000", FOOD),
    ("type,2000,2001\n,t,t\nfood,1500,2000", FOOD),
    ("In thousands\nyear,food (1000 t)\n2000,1.5\n2001,2", FOOD),
    ("Waste in tons\nyear,food (t)\n2000,1500\n2001,2000", FOOD),
    ("Belo Horizonte (MG)\nyear,food (kt)\n2000,1.5\n2001,2\nThe site takes 5 t a day", FOOD),
    (
        "Waste in tonnes\nyear,food,recovered (kg)\n2000,1500,0\n2001,2000,1",
        FOOD | {"recovered": [0, 1e-6]},
    ),
    ("year,Total food waste deposited (10³ t)\n2000 (est.),1.5\n2001p,2\nAverage,1.75", FOOD),
    ("year,food (t),Total food (t)\n2000,1500,1500\n2001,2000,3500", FOOD),
    ("year,food (t),\n2000,1500,e\n2001,2000,", FOOD),
    (
        ",Waste (t),DOC\nyear,food,food\n2000,1500,0.1\n2001,2000,0.2",
        FOOD | {"doc.food": [0.1, 0.2]},
    ),
    (
        "Year,Total (t),Composition (%),\n,,Food,Other\n2000,3000,50,50\n2001,4000,50,50",
        FOOD | {"other": [1.5, 2]},
    ),
    ("year,total (t),food (%)\n2000,3000,50\n2001,8000,25", FOOD | {"inert": [1.5, 6]}),
    (
        "year,total (t),food (%),rubber (%)\n2000,3000,50.5,50.5\n2001,4000,50,50",
        FOOD | {"rubber": [1.5, 2]},
    ),
    (
        "type,unit,2000,2001\nTotal,t,3000,4000\nfood,%,50,50\nglass,%,50,50",
        FOOD | {"glass": [1.5, 2]},
    ),
    *((f"{title}\nyear,food\n2000,0.15\n2001,0.2", FOOD) for title in TEN_THOUSAND_TONNES),
    ("Waste (100 tonnes)\nyear,food\n2000,15\n2001,20", FOOD),
    ("Waste (1000 kg)\nyear,food\n2000,1500\n2001,2000", FOOD),
    ("Residuos vertidos (Tm)\naño,alimentos\n2000,1500\n2001,2000", FOOD),
    ("Year (tonnes),food\n2000,1500\n2001,2000", FOOD),
    ("year,type,value,note\n2000,food,1500,tonnes\n2001,FOOD,2000,tonnes", FOOD),
    ("year,geo,type,value (kt)\n2000,MT,food,1.5\n2001,MT,food,2", FOOD),
    (
        "Year,Waste (t),,\n,Food,Paper,Remarks\n2000,1500,900,checked\n2001,2000,900,checked",
        FOOD | {"paper": [0.9, 0.9]},
    ),
    ("No.,country,year,food (t)\n1,Atlantis,2000,1500\n2,Atlantis,2001,2000", FOOD),
    ("year,food (t)\n1,2\n2000,1500\n2001,2000\n% change,33\n1,Includes markets", FOOD),
    ("year,Total (t),of which food (t)\n2000,1500,1500\n2001,2000,2000\n# End of 2001", FOOD),
    ("year,food\n2000,1.5\n2001,2\nThousand tonnes, except recovered methane (tonnes)", FOOD),
]

#: A table, and words of the one message that refuses it.
REFUSED = [
    (
        OECD.format("AAA") + "".join(OECD.format(f"B{n}").partition("\n")[2] for n in range(99)),
        "column A: there are rows for 'AAA'",
    ),
    (SDMX.replace("DSP_L_OTH", "RCY"), "not all such waste is deposited"),
    (SDMX.replace("THS_T", "KG_HAB"), "'KG_HAB'): the unit is unknown"),
    (EUROSTAT + "\nA,DSP_L_OTH,THS_T,YY\t1\t2", "rows for 'XX', 'YY'"),
    (EUROSTAT + "\nA,DSP_L_OTH,KG_HAB,XX\t1\t2", "in one unit"),
    ("country,year,value\nXX,2000,1\nXX,2001,2", "no label identifies the values"),
    ("year,total (t),food (%),paper (%)\n2000,9,-5,20", "the share is negative"),
    ("year,food (t),unit\n2000,1,kt\n2001,2,kt", "does not agree"),
    ("year,food (t)\n,kg\n2000,1", "does not agree"),
    ("Year,Waste (kt)\n,Food (t)\n2000,1", "does not agree"),
    ("In thousands\nyear,food (t)\n2000,1", "does not agree"),
    ("year,food (t)\n2000,1\nUnit: m3", "unknown or unclear"),
    ("year,food\n,quintales\n2000,1", "unknown or unclear"),
    ("year,waste landfilled (t),waste recovered (t)\n2000,9,1", "not all such waste"),
    ("year,Total generated (t),food (%)\n2000,9,50", "not all such waste"),
    ("year,food (t/day)\n2000,1", "per day, week or month"),
    ("year,type,value,measure\n2000,food,1,TPD", "per day, week or month"),
    ("year,basis,type,value,unit\n2000,Per capita,food,104,kg", "per person"),
    ("year,country,type,value (t)\n2000,XX,food,1\n2001,YY,food,1", "rows for 'XX', 'YY'"),
    ("country,year,food (t)\nXX,2000,1\nYY,2000,1", "rows for 'XX', 'YY'"),
    ("año,Residuos orgánicos (t),papel (t)\n2000,1,1", "food or garden"),
    ("year,food cumulative (t)\n2000,1", "cumulative total"),
    ("year,food (%),paper (%)\n2000,50,50", "requires one column with their total"),
    ("year,total (t),food (%),paper (%)\n2000,9,0.5,0.5", "sum to only 1%"),
    ("year,total (t),food (%),paper (%)\n2000,9,70,50", "sum to 120%"),
    (
        "year,food (t)\n" + "".join(f"{year},..\n" for year in range(1000, 3000)),
        "1,999 more places",
    ),
]

#: The header and each row of a table of 51 years; changes to some years; and words of its warning.
WARNED = [
    (
        "food (kt),paper (kt),wood (kt)",
        "500,120,30000",
        {},
        "'wood'): this amount is 48.4 times as much",
    ),
    (
        "food (kt),paper (kt),wood (kt)",
        "500,0.12,30",
        {},
        "'paper'): this amount is only 1 part in 4,417",
    ),
    ("bulk (kt),sludge (kt)", "900,36000", {}, "'sludge'): this amount is 40 times"),
    ("food (t)", "500", {1990: "5000"}, "5 in 1990 is far from both 0.5 in 1989"),
    ("food (t)", "500", {2020: "5000"}, "5 in 2020 is far from 0.5 in 2019"),
    ("food (t)", "500", dict.fromkeys(range(2000, 2021), "0.5"), "in 2000 is far from 0.5 in 1999"),
    ("food (t),mcf (%)", "500,80", {1990: "500,0.8"}, "'mcf'): 0.008 in 1990"),
    ("food (t)", "500", {1990: "NA"}, "NA is read as 0"),
    ("bulk (kt),population", "200,1000", {}, "each person deposits 200 t"),
    ("bulk (t),population (millions)", "200,1", {}, "each person deposits 0.0002 t"),
    ("food (t),Total hazardous (t)", "500,70", {}, "is not used. If no other column"),
    (
        "total (t),food (%),paper (%)",
        "500,0.5,20",
        {},
        "'food'): this amount is only 1 part in 199",
    ),
]

#: Text beside a table in tonnes, and words of its warning, if it should get one.
TITLES = [
    ("Figures are tonnes per day", "per day"),
    ("Promedio diario de residuos dispuestos", "per day"),
    ("Monthly average", "week or month"),
    ("Waste landfilled per capita", "per person"),
    ("Dry matter", "dry matter"),
    ("Index: 2015 = 100", "an index"),
    ("Recycled", "not all such waste"),
    ("Multiplier,1000", "a different unit"),
    ("Unit: barrels", "a different unit"),
    ("Data collected by the statistics office", ""),
    ("Table generated on 12 May 2021", ""),
    ("Input for methane generation (Gg CH4)", ""),
    ("Converted from m3 with a density of 0.8 t/m3", ""),
    ("Rounded to the nearest 1000 tonnes", ""),
    ("Only sites that receive more than 10 tonnes per day", ""),
    ("Estimated from waste per capita", ""),
    ("Mt Pleasant landfill", ""),
]
