"""The kinds of workbook that can be made. It imports nothing, so the command line and the menus can list them."""

KINDS = {
    "member": "Continuous member, to either code",
    "ec2": "Member to Eurocode 2",
    "aci": "Member to ACI 440.2R",
    "anchorage": "Anchorage",
    "beam": "Beam, by the research models",
    "simulation": "Simulation",
    "bond": "Bond of one joint",
    "schedule": "Schedule of beams",
    "functions": "Examples of the functions",
    "lambdas": "Functions without the add-in",
}
"""Each kind, as `library.workbook` takes it, and its caption on Excel's ribbon and in Calc's menu."""

WITHOUT_BUTTONS = ("functions", "lambdas")
