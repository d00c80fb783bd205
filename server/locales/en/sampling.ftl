severity-normal = normal
severity-tightened = tightened
severity-reduced = reduced
sampling-unknown-term = “{ $typed }” is not one of the choices: { $choices }.
