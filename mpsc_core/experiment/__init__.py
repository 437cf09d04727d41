"""Studies: many methods on many random networks, as in the paper's experiments.

`study` says what to run, `measure` runs one network, `workers` spreads the networks over processes
and `run` collects the rows. `rows` is the CSV format and `journal` the file that a run appends to.
`statistics` sums a table up, and `paper` sets that beside the paper's figures.
"""
