"""The works that the equations come from: the short names printed in margins, and the full references."""

ZTY14 = "Zhang et al. (2014)"
ZY16 = "Zhang & Yu (2016)"
ZY17 = "Zhang & Yu (2017)"
TZC16 = "Teng et al. (2016)"
S19 = "Shukri (2019)"
DB13 = "Dias & Barros (2013)"
RAC = "RAC study (2023)"
ACI = "ACI 440.2R-17"
ACI318 = "ACI 318-19"
EC0 = "EN 1990"
EC2 = "EC2"
MC90, MC10 = "Model Code 1990", "Model Code 2010"
OURS = "nsm-xl rule"
"""Marks a rule that is the program's own, and no code's."""

REFERENCES = {
    ZTY14: "Zhang, S. S., Teng, J. G. & Yu, T. (2014). Bond strength model for interfaces between near-surface "
    "mounted (NSM) CFRP strips and concrete. ACMSM23, 383-388.",
    ZY16: "Zhang, S. S. & Yu, T. (2016). Interaction forces in RC beams strengthened with NSM FRP round bars. "
    "CICE 2016, 955-960.",
    ZY17: "Zhang, S. S. & Yu, T. (2017). Effect of groove spacing on bond strength of near-surface mounted (NSM) "
    "bonded joints with multiple FRP strips. Construction and Building Materials 155, 102-113.",
    TZC16: "Teng, J. G., Zhang, S. S. & Chen, J. F. (2016). Strength model for end cover separation failure in RC "
    "beams strengthened with near-surface mounted (NSM) FRP strips. Engineering Structures 110, 222-232. "
    "Not checked against the published text.",
    S19: "Shukri, A. A. (2019). Simulation and design of NSM strengthened beams using moment-rotation approach. "
    "PhD thesis, University of Malaya. Equation numbers are those of its sixth paper, the design procedure.",
    DB13: "Dias, S. J. E. & Barros, J. A. O. (2013), on the shear strengthening of RC beams with NSM CFRP laminates. "
    "Its equation is quoted from memory, and is not checked against the published text.",
    RAC: "A 2023 study of NSM GFRP bars in recycled aggregate concrete; the copy used lacks its title and authors.",
    ACI: "ACI Committee 440 (2017). ACI 440.2R-17, guide for the design and construction of externally bonded FRP "
    "systems for strengthening concrete structures. PRC-440.2-23 supersedes this edition.",
    ACI318: "ACI Committee 318 (2019). ACI 318-19, building code requirements for structural concrete; metric forms.",
    MC90: "CEB-FIP Model Code 1990.",
    MC10: "fib Model Code for Concrete Structures 2010.",
    EC0: "EN 1990:2002. Eurocode: basis of structural design.",
    EC2: "EC2: EN 1992-1-1:2004. Eurocode 2: design of concrete structures, part 1-1, with its recommended values.",
}
