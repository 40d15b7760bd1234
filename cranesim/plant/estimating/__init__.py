"""What a data sheet leaves out, filled in as keys, so that resolving always sees a whole crane.

`rules` holds the arithmetic. The other files say when each rule applies, and only ever fill what is
missing: on a scenario that is complete they do nothing.
"""
