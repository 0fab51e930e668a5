"""What several receipts say alike."""

from reports.model import Text

DRY_RUN = "Dry run: nothing was stored."
SEE_THE_JOURNAL = Text("`trueup report journal` lists the entries.")
