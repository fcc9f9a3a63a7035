% A choice that someone has made, valid or not.
include "terms.mzn";

PLAN: given_plan;
array[ADDON] of int: given_quantity;

constraint plan = given_plan;
constraint forall(a in ADDON)(quantity[a] = given_quantity[a] /\ chosen[a] = (given_quantity[a] > 0));
