## Terms

severity-normal = normal
severity-tightened = tightened
severity-reduced = reduced
severity-discontinued = discontinued
sampling-zero-acceptance = zero acceptance
sampling-full-inspection = 100 % inspection
sampling-accepted = accepted
sampling-accepted-in-gap = accepted, above Ac
sampling-rejected = rejected
sampling-unknown-term = “{ $typed }” is not one of the choices: { $choices }.

## Plans

sampling-empty-lot = A lot has at least 1 unit.
sampling-no-plan = The { $standard } tables have no plan for AQL { $aql }. Zero-acceptance plans go up to AQL 10.
sampling-from-letter = A lot of { $lot } at level { $level } has code letter { $letter }.
sampling-from-arrow = At AQL { $aql } the table’s arrow leads to row { $row }, whose sample size, Ac and Re all apply.
sampling-from-c0 = The sample size is the zero-acceptance table’s for a lot of { $lot } at AQL { $aql }. That table has no levels or severities.
sampling-from-whole-lot = The sample size reaches the lot size, so every unit is inspected. Ac and Re stay as they are.
sampling-from-gap = A count above { $ac } and below { $re } accepts the lot, and returns the next one to normal inspection.
sampling-from-nonconformities = Above AQL 10, the standard’s Ac and Re count nonconformities, of which one unit may have several.
sampling-from-critical = One critical unit among the { $n } inspected rejects the lot.
sampling-from-full = Every unit of the { $lot } is inspected, and the lot is accepted with at most { $ac } nonconforming.

## Counting

sampling-count-range = { $least } to { $most }
sampling-class-count = { $found } { $class } in { $n } (Ac { $ac }, Re { $re })
sampling-why-accepted = Every sample is complete and no class reached its rejection number: { $classes }.
sampling-why-rejected = The count of nonconforming units reached the rejection number: { $classes }.
sampling-why-rejected-either-way = However the referrals are ruled, a class reaches its rejection number: { $classes }.
sampling-why-referred = The verdict depends on an engineer’s ruling: { $classes }.
sampling-why-incomplete = No verdict yet: { $units ->
        [one] 1 unit of the sample is
       *[other] { $units } units of the sample are
    } still to be inspected.
sampling-why-no-plan = The lot has no sampling plan, so it has no verdict.
sampling-held-for-result = The lot waits for an engineer, because a ruling could change the result for: { $classes }.
sampling-held-for-switching = The lot waits for an engineer, because a ruling could change the switching state for: { $classes }.

## Drawing the sample

draw-no-cartons = The number of cartons and the units in each must both be at least 1.
draw-too-few-cartons = The cartons hold only { $room } units ({ $count } × { $each }), and the lot has { $lot }.
draw-too-many-cartons = At { $each } to a carton, a lot of { $lot } fills { $needed ->
        [one] 1 carton
       *[other] { $needed } cartons
    }, not { $count }. Only the last may be part full.
draw-sample-exceeds-lot = A sample of { $n } cannot be drawn from a lot of { $lot }.

## Switching: why the severity is what it is

switching-why-beginning = Inspection is normal, as it is at the start of every history.
switching-why-set = Inspection is { $severity }, because an engineer chose to start there.
switching-why-two-rejected = Inspection is tightened, because 2 of 5 or fewer consecutive lots were rejected.
switching-why-five-accepted = Inspection is normal again, because 5 consecutive lots were accepted on tightened.
switching-why-five-rejected = Sampling is discontinued, because 5 lots were rejected in one spell of tightened inspection.
switching-why-resumed = Inspection is tightened, because an engineer resumed it after corrective action.
switching-why-approved = Inspection is reduced, because that was earned and approved.
switching-why-rejected-on-reduced = Inspection is normal again, because a lot was rejected while it was reduced.
switching-why-gap = Inspection is normal again, because a count on reduced fell between Ac and Re.
switching-why-irregular = Inspection is normal again, because an engineer found production irregular.
switching-none = Zero-acceptance plans do not switch.

## Switching: where the stream stands

switching-score = The switching score is { $score }. Reduced inspection needs { $needed }.
switching-run = Lots accepted in a row: { $lots }. Reduced inspection needs at least { $needed }.
switching-limit = The last { $lots } lots had { $count } nonconforming in { $units } units sampled. The limit number for reduced inspection is { $limit }.
switching-too-few-units = The last { $lots } lots were accepted, but their { $units } units sampled are too few for a limit number at AQL { $aql }.
switching-earned = Reduced inspection is earned, and an engineer may approve it.
switching-window = Another rejection { $lots ->
        [one] on the next lot
       *[other] within the next { $lots } lots
    } tightens inspection.
switching-tightened-standing = Accepted in a row: { $accepted } of the { $to_restore } that restore normal inspection. Rejected on tightened: { $rejected } of the { $to_discontinue } that discontinue it.
switching-way-back = An engineer may resume it, on tightened, after the supplier’s corrective action. Until then a lot can only be inspected 100 %.
switching-no-sampled-lot = Sampling for { $class } defects is discontinued for this supplier and part. Inspect the lot 100 %, or have an engineer resume sampling.

## Switching: what a lot changes

switching-score-rises = The switching score rises by { $points } to { $score }.
switching-score-reset = The switching score returns to 0, because the count is too high for the next tighter AQL.
switching-run-grows = Lots accepted in a row: { $lots }.
switching-run-over-limit = Lots accepted in a row: { $lots }, but the latest ones’ total count is over the limit number, { $limit }.
switching-and-earned = { $effect } Reduced inspection is earned.
switching-stays-normal = Inspection stays normal.
switching-stays-reduced = Inspection stays reduced.
switching-first-rejection = Progress toward reduced inspection starts again, and another rejection within the next { $lots } lots tightens inspection.
switching-if-accepted = If accepted with { $found } found: { $effect }
switching-if-rejected = If rejected, with { $re } or more found: { $effect }
switching-skip-plan = A lot judged by { $inspection } does not count toward switching.
switching-skip-resubmitted = A resubmitted lot does not count toward switching.
switching-skip-discontinued = No lot counts toward switching while sampling is discontinued.
switching-skip-incomplete = This class does not count toward switching, because its sample was left incomplete and undecided.
switching-skip-stale = This acceptance does not count toward switching, because the lot was opened under { $severity } inspection, which was no longer in force.

## Switching: an engineer's decisions

switching-decision-start = Start on { $severity } inspection
switching-decision-approve-reduced = Approve reduced inspection
switching-decision-irregular = Production is irregular: return to normal
switching-decision-resume = Resume on tightened inspection
switching-decision-lapsed = This decision has no effect on the history as it now stands. { $why }
switching-already-started = The starting severity can be chosen only before the first lot has counted.
switching-already-in-force = Inspection is already { $regime }.
switching-not-normal = Reduced inspection can be approved only from normal, and inspection is { $regime }.
switching-not-earned = Reduced inspection is not earned.
switching-not-reduced = Irregular production ends reduced inspection only, and inspection is { $regime }.
switching-not-discontinued = There is nothing to resume: inspection is { $regime }.

## Risk

risk-model-hypergeometric = hypergeometric
risk-model-binomial = binomial
risk-model-poisson = Poisson
risk-passes = passes { $times ->
        [one] once
       *[other] { $times } times
    } in 100
risk-passes-never = never passes
risk-passes-seldom = passes less than once in 100
risk-passes-nearly-always = passes more than 99 times in 100
risk-sentence-lot = A lot that is { $percent } % bad ({ $bad } of { $lot }) { $passes }.
risk-sentence-stream = A lot from a process that runs { $percent } % bad { $passes }.
risk-sentence-nonconformities = A lot from a process with { $rate } nonconformities per 100 units { $passes }.
