% Optimum: a subscription of the lowest cost.
include "filter.mzn";
include "answer.mzn";

solve :: seq_search([
  int_search([plan], input_order, indomain_min),
  bool_search(dearest_first, input_order, indomain_min),
  int_search(quantity, first_fail, indomain_split),
]) minimize cost;
