% Cost: what each part of a given choice costs.
include "given.mzn";

var int: plan_charge :: add_to_output = plan_price[plan];
array[ADDON] of var int: addon_charges :: add_to_output = [addon_price[a] * quantity[a] | a in ADDON];
int: total :: output_only :: add_to_output = fix(cost);

solve satisfy;
