% Valid subscription: which conditions a given choice keeps. It is valid when all are true.
include "given.mzn";

var bool: not_empty :: add_to_output = buys_something();
array[ADDON] of var bool: available :: add_to_output = [is_available(a) | a in ADDON];
array[ADDON] of var bool: quantity_allowed :: add_to_output = [has_allowed_quantity(a) | a in ADDON];
array[int] of var bool: dependencies_kept :: add_to_output =
  [has_dependency(a, b) | a in ADDON, b in depends_on[a]];
array[int] of var bool: exclusions_kept :: add_to_output =
  [avoids_excluded(a, b) | a in ADDON, b in excludes[a]];
array[REQUIREMENT] of var bool: requirements_met :: add_to_output = [is_met(r) | r in REQUIREMENT];

solve satisfy;
