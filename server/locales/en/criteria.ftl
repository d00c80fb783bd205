## Typed numbers
typed-empty = Enter a number.
typed-not-a-number = “{ $text }” is not a number.
typed-not-a-count = “{ $text }” is not a count. Enter a whole number, such as 500.
typed-wrong-unit = “{ $text }” is not a number in { $unit }.
typed-ambiguous = “{ $text }” could be { $point } or { $thousands }. Write the one that you mean.
typed-leading-zero = “{ $text }” starts with a zero. Is its decimal point missing?
typed-too-large = “{ $text }” is too large.
typed-too-many-digits = “{ $text }” has too many digits.

## Text files
text-in-file = { $path }: { $cause }
text-unreadable = It cannot be read: { $cause }.
text-too-large = It is larger than { $megabytes } MB.
text-binary = It is not a text file.
text-damaged = It is marked as { $encoding }, but is damaged or cut short.
text-unknown-encoding = Line { $line } is not in UTF-8, UTF-16 or GBK. Save the file as UTF-8.

## Faults in criteria files
criteria-unknown-part = There is no part “{ $part }”. The parts are: { $known }.
criteria-misplaced = A criteria file must be parts/NAME.toml, vendors/NAME.toml or fonts/NAME.txt.
criteria-not-toml = This is not TOML: { $cause }.
criteria-not-one-part = These files describe { $count } parts, not one.
criteria-in-key = `{ $key }`: { $cause }
criteria-missing-key = `{ $key }` is missing.
criteria-unknown-key = `{ $key }` is an unknown key. The keys here are: { $known }.
criteria-expected-table = A table is expected here.
criteria-expected-list = A list in square brackets is expected.
criteria-empty-list = The list is empty.
criteria-expected-text = Text in quotes is expected.
criteria-expected-flag = Write true or false.
criteria-expected-wording = Write English text in quotes, or a table with the keys `en` and `zh`.
criteria-expected-like = Write it like "{ $example }".
criteria-not-one-of = “{ $text }” is not one of: { $choices }.
criteria-not-declared = “{ $text }” is not declared.
criteria-needs-unit = The unit is missing. Write "{ $value } { $unit }".
criteria-implausible = { $value } must be from 0 to { $largest }, with at most 6 decimals.
criteria-zero = It must be over 0.
criteria-over = { $value } is over `{ $other }`, which is { $limit }.
criteria-range-reversed = The minimum, { $min }, is over the maximum, { $max }.
criteria-either = Give either this or `{ $other }`, not both.
criteria-does-not-fit = { $width } × { $height } mm does not fit inside `{ $other }`.
criteria-enables = The module has { $enables } enable lines, and the fixture drives exactly one.
criteria-two-controllers = A { $columns } × { $rows } module has more than the { $most } characters of one controller, so it has two enable lines. The fixture drives only one.
criteria-rows = The fixture drives modules of 1, 2 or 4 rows.
criteria-columns = The fixture drives modules of 1 to { $most } columns.
criteria-beyond-fixture = { $value } { $unit } is beyond the fixture, which reaches { $most } { $unit }.
criteria-aql-over-ten = An AQL over 10 counts defects, and this station counts units.
criteria-no-clause = This vendor has no clause “{ $clause }”.
criteria-extends-itself = These files extend each other in a circle.
criteria-part-twice = { $path } has the same part number. To replace that file, give this one its name.
criteria-needs-size-class = This vendor's tables depend on the size class. Name one of: { $choices }.
criteria-glyph-line = Write a code from 10 to FF, then eight rows from 00 to 1F.
criteria-glyph-twice = Code { $code } stands twice.
criteria-glyph-missing = Code { $code } is missing. A font has every code from 10 to FF.
