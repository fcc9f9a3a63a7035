% Optimum: a fully priced subscription of the lowest cost; failing that, one with the lowest known part.
include "filter.mzn";
include "answer.mzn";

int: quote_penalty =
  if priced_only then 0 else 1 + max(plan_price) + sum(a in ADDON)(addon_price[a] * top_quantity[a]) endif;

solve :: seq_search([
  int_search([plan], input_order, indomain_min),
  bool_search(dearest_first, input_order, indomain_min),
  int_search(quantity, first_fail, indomain_split),
]) minimize cost + quote_penalty * (not is_fully_priced());
