## Typed numbers
typed-empty = 请输入数字。
typed-not-a-number = “{ $text }”不是数字。
typed-not-a-count = “{ $text }”不是数量。请输入整数，例如 500。
typed-wrong-unit = “{ $text }”不是以 { $unit } 为单位的数字。
typed-ambiguous = “{ $text }”可能是 { $point }，也可能是 { $thousands }。请写明是哪一个。
typed-leading-zero = “{ $text }”以零开头，是否漏了小数点？
typed-too-large = “{ $text }”太大。
typed-too-many-digits = “{ $text }”位数太多。

## Text files
text-in-file = { $path }：{ $cause }
text-unreadable = 无法读取：{ $cause }。
text-too-large = 文件超过 { $megabytes } MB。
text-binary = 这不是文本文件。
text-damaged = 文件标记为 { $encoding }，但已损坏或不完整。
text-unknown-encoding = 第 { $line } 行不是 UTF-8、UTF-16 或 GBK 编码。请将文件另存为 UTF-8。

## Faults in criteria files
criteria-unknown-part = 没有料号“{ $part }”。现有料号：{ $known }。
criteria-misplaced = 判定标准文件必须是 parts/名称.toml、vendors/名称.toml 或 fonts/名称.txt。
criteria-not-toml = 不符合 TOML 语法：{ $cause }。
criteria-not-one-part = 这些文件描述了 { $count } 个料号，而不是一个。
criteria-in-key = `{ $key }`：{ $cause }
criteria-missing-key = 缺少 `{ $key }`。
criteria-unknown-key = `{ $key }` 是未知的键。此处可用的键：{ $known }。
criteria-expected-table = 此处应为表。
criteria-expected-list = 应为方括号括起的列表。
criteria-empty-list = 列表为空。
criteria-expected-text = 应为引号括起的文本。
criteria-expected-flag = 请写 true 或 false。
criteria-expected-wording = 请写引号括起的英文，或含 `en` 与 `zh` 两个键的表。
criteria-expected-like = 请按 "{ $example }" 的格式书写。
criteria-not-one-of = “{ $text }”不在以下各项之中：{ $choices }。
criteria-not-declared = “{ $text }”未声明。
criteria-needs-unit = 缺少单位。请写 "{ $value } { $unit }"。
criteria-implausible = { $value } 必须在 0 至 { $largest } 之间，且最多 6 位小数。
criteria-zero = 必须大于 0。
criteria-over = { $value } 大于 `{ $other }`（{ $limit }）。
criteria-range-reversed = 下限 { $min } 大于上限 { $max }。
criteria-either = 此项与 `{ $other }` 只能二选一。
criteria-does-not-fit = { $width } × { $height } mm 超出了 `{ $other }`。
criteria-enables = 该模块有 { $enables } 条使能线，而治具只能驱动一条。
criteria-two-controllers = { $columns } × { $rows } 模块超过单个控制器的 { $most } 个字符，因此有两条使能线，而治具只能驱动一条。
criteria-rows = 治具只能驱动 1、2 或 4 行的模块。
criteria-columns = 治具只能驱动 1 至 { $most } 列的模块。
criteria-beyond-fixture = { $value } { $unit } 超出治具范围（最高 { $most } { $unit }）。
criteria-aql-over-ten = 大于 10 的 AQL 按缺陷数计，而本系统按不合格品数计。
criteria-no-clause = 该厂商没有条款“{ $clause }”。
criteria-extends-itself = 这些文件相互循环继承。
criteria-part-twice = { $path } 已使用同一料号。如需替换该文件，请使用相同的文件名。
criteria-needs-size-class = 该厂商的判定表取决于尺寸等级。请指定以下之一：{ $choices }。
criteria-glyph-line = 请先写 10 至 FF 的字符码，再写八行 00 至 1F 的点阵。
criteria-glyph-twice = 字符码 { $code } 重复。
criteria-glyph-missing = 缺少字符码 { $code }。字库须包含 10 至 FF 的全部字符码。
