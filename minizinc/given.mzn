% A choice that someone has made, valid or not.
include "terms.mzn";

PLAN: given_plan;
array[ADDON] of int: given_quantity;

plan = given_plan;
quantity = given_quantity;
chosen = [given_quantity[a] > 0 | a in ADDON];
