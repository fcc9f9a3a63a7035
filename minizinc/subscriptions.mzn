% Subscriptions: run with --all-solutions. Plans come in file order; within a plan the add-ons
% count up in binary, with the first as the lowest digit.
include "filter.mzn";
include "answer.mzn";

solve :: seq_search([
  int_search([plan], input_order, indomain_min),
  bool_search([chosen[addons + 1 - a] | a in ADDON], input_order, indomain_min),
]) satisfy;
