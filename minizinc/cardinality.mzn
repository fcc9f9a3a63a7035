% Cardinality: run with --all-solutions. Each solution stands for 2 ^ doublings subscriptions.
include "filter.mzn";

% An add-on that no constraint mentions doubles the count of each plan that offers it. With
% fold_loose_addons, such add-ons are not enumerated; without it, each solution is one subscription.
set of ADDON: related = array_union(depends_on ++ excludes ++ [required_addons, forbidden_addons]);
set of ADDON: loose = {a | a in ADDON where
  fold_loose_addons /\ has_plans /\ min_cost = 0 /\ max_cost = NONE
  /\ not (a in related) /\ depends_on[a] = {} /\ excludes[a] = {} /\ not (priced_only /\ a in quoted_addons)
  /\ forall(r in REQUIREMENT)(addon_level[r, a] = 0 /\ addon_extension[r, a] = 0)};

constraint forall(a in loose)(not chosen[a]);

array[PLAN] of int: loose_on = [sum(a in loose)(p in available_for[a]) | p in PLAN];
int: doublings :: output_only :: add_to_output = loose_on[fix(plan)];

% A solver may drop solutions that differ only in what is not printed.
var PLAN: which_plan :: add_to_output = plan;
array[ADDON] of var bool: which_addons :: add_to_output = chosen;

solve :: bool_search(chosen, input_order, indomain_min) satisfy;
