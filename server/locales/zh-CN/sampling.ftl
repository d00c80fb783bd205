severity-normal = 正常检验
severity-tightened = 加严检验
severity-reduced = 放宽检验
sampling-unknown-term = “{ $typed }”不在可选范围内：{ $choices }。
