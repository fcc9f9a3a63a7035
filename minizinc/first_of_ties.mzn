% Optimum, second step: with min_cost and max_cost both set to the optimal cost, the subscription with
% the fewest add-ons. The search goes in file order, so the first that it finds of those is the one kept.
include "filter.mzn";
include "rival_groups.mzn";
include "answer.mzn";

solve :: seq_search([
  int_search([plan], input_order, indomain_min),
  bool_search(chosen, input_order, indomain_max),
  int_search(quantity, input_order, indomain_split),
]) minimize sum(chosen);
