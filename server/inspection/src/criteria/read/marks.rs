//! A vendor's `[zones]`, `[table.NAME]`, `[total.NAME]`, `[spacing.NAME]` and `[density.NAME]`.

use rust_decimal::Decimal;

use super::fields::Fields;
use super::formula::{comparison, formula};
use super::tables::{self, Places};
use super::titles;
use super::tree::Node;
use super::values::{
    among, class, count, figure_in, kind, list, not_one_of, one_of, positive, text, wording,
};
use super::vendor::clause_of;
use crate::criteria::geometry::LENGTHS;
use crate::criteria::{
    Allow, Area, Axis, Clause, Comparison, Crowding, Formula, Heading, Kind, MarkRules, Overlap, Polarity,
    Role, Row, Scale, Scope, Symbol, Table, Total, When, Zones,
};
use crate::{Class, Message, message, typed};

/// The search for a dense group grows steeply with its size.
const LARGEST_GROUP: u32 = 5;
/// Each edge multiplies the pieces that are searched for gaps.
const MOST_ROWS: usize = 40;

/// What the rest of the file has declared.
pub(super) struct Declared<'a> {
    pub clauses: &'a [Clause],
    pub symbols: &'a [Symbol],
    pub size_classes: &'a [String],
}

pub(super) fn mark_rules(file: &Fields<'_>, declared: &Declared<'_>) -> (MarkRules, Vec<Places>) {
    let faults_before = file.faults.count();
    let zones = zones(&file.table("zones"));
    let heading = |fields: &Fields<'_>| heading(fields, &zones, declared);
    let (tables, places): (Vec<Table>, Vec<Places>) = file
        .each_named("table", |_, fields| table(fields, heading(fields), &zones, declared))
        .into_iter()
        .unzip();
    if file.faults.count() == faults_before {
        tables::check_one_for_each(file, &tables, &places, &zones, declared.size_classes);
    }
    for (table, places) in tables.iter().zip(&places).filter(|(_, places)| places.sound) {
        tables::check_alone(table, places, file.faults);
    }
    let totals = file.each_named("total", |_, fields| Total {
        heading: heading(fields),
        allow: fields.need("allow", count),
        across_zones: fields.flag("across_zones"),
    });
    let mut crowding = file.each_named("spacing", |_, fields| spacing(fields, heading(fields)));
    crowding.extend(file.each_named("density", |_, fields| density(fields, heading(fields))));
    (MarkRules { zones, tables, totals, crowding }, places)
}

fn zones(fields: &Fields<'_>) -> Zones {
    let keys = ["active", "margin", "outside"];
    let named = keys.iter().any(|key| fields.node(key).is_some());
    let mut zones = Zones {
        names: named.then(|| keys.map(|key| fields.need(key, text))),
        not_counted: if named { Vec::new() } else { vec![Area::Outside] },
        scales: Vec::new(),
        citation: fields.citation(titles::ZONES.wording()),
    };
    if let Some(listed) = fields.optional("not_counted", list(|node| zone(&text(node)?, &zones, &Area::ALL)))
    {
        zones.not_counted = listed;
    }
    zones.scales = fields.each_named("scale", |name, scale| Scale {
        zone: zone(name, &zones, &zones.counted())
            .map_err(|cause| scale.fault(name, cause))
            .unwrap_or(Area::Outside),
        kinds: scale.optional("kinds", list(kind)).unwrap_or(Kind::ALL.to_vec()),
        times: scale.required("times", positive("")).unwrap_or(Decimal::ONE),
        basis: scale.basis(),
    });
    zones
}

fn zone(name: &str, zones: &Zones, among: &[Area]) -> Result<Area, Message> {
    let found = among.iter().find(|area| zones.name(**area) == Some(name));
    found.copied().ok_or_else(|| not_one_of(name, among.iter().filter_map(|area| zones.name(*area))))
}

fn heading(fields: &Fields<'_>, zones: &Zones, declared: &Declared<'_>) -> Heading {
    let clause = clause_of(fields, declared.clauses);
    if clause.is_some_and(|clause| clause.scope == Scope::Delivery) {
        fields.fault("clause", message!("criteria-delivery-direct"));
    }
    let counted = zones.counted();
    let listed = fields.optional("zones", list(|node| zone(&text(node)?, zones, &counted)));
    Heading {
        clause: clause.map(|clause| clause.id.clone()).unwrap_or_default(),
        class: clause.map_or(Class::Minor, |clause| clause.class),
        citation: clause.map_or(&zones.citation, |clause| &clause.citation).resting_on([&fields.basis()]),
        kinds: fields.need("kinds", list(kind)),
        zones: counted
            .iter()
            .copied()
            .filter(|area| listed.as_ref().is_none_or(|it| it.contains(area)))
            .collect(),
        when: When {
            polarities: fields.optional("polarity", list(one_of(&Polarity::NAMES))).unwrap_or_default(),
            size_classes: fields
                .optional("size_class", list(among(declared.size_classes)))
                .unwrap_or_default(),
        },
    }
}

fn table(fields: &Fields<'_>, heading: Heading, zones: &Zones, declared: &Declared<'_>) -> (Table, Places) {
    let size = |node: &Node| formula(node).and_then(|formula| size_symbols(formula, declared.symbols));
    let mut places = Places { table: fields.at.clone(), ..Places::default() };
    let mut row = |fields: &Fields<'_>, is_gap: bool| {
        places.rows.push(fields.at.clone());
        if is_gap && !fields.has("assumed") {
            fields.missing("assumed");
        }
        Row {
            size: fields.need("size", size),
            allow: fields.required("allow", allow).unwrap_or(Allow::Any),
            share: fields.optional("share", text),
            class: fields.optional("class", class).unwrap_or(heading.class),
            basis: fields.basis(),
            is_gap,
        }
    };
    let mut rows = fields.each("rows", |fields| row(fields, false));
    rows.extend(fields.each("gaps", |fields| row(fields, true)));
    let overlaps = fields.each("overlaps", |fields| {
        places.overlaps.push(fields.at.clone());
        Overlap { size: fields.need("size", size), basis: fields.basis() }
    });
    if !fields.has("rows") {
        fields.missing("rows");
    } else if rows.len() + overlaps.len() > MOST_ROWS {
        fields.fault("rows", message!("criteria-too-many-rows", most = MOST_ROWS));
    }
    if rows.iter().any(|row| row.allow == Allow::ByEye) && !fields.has("question") {
        fields.missing("question");
    }
    let scale_of = |zone: &Area, kind: &Kind| zones.scale(*zone, &[*kind]);
    if heading
        .zones
        .iter()
        .any(|zone| heading.kinds.windows(2).any(|k| scale_of(zone, &k[0]) != scale_of(zone, &k[1])))
    {
        fields.fault("kinds", message!("criteria-kinds-scaled-apart"));
    }
    let (total, question) = (fields.optional("total", count), fields.optional("question", wording));
    places.sound = fields.sound();
    (Table { heading, rows, overlaps, total, question }, places)
}

fn size_symbols(formula: Formula, symbols: &[Symbol]) -> Result<Formula, Message> {
    let dimensions =
        symbols.iter().filter(|symbol| symbol.role == Role::Dimension).map(|symbol| symbol.name.as_str());
    let names: Vec<&str> = ["D", "W", "L"].into_iter().chain(dimensions).chain(LENGTHS).collect();
    let unknown = formula.symbols().find(|name| Axis::named(name).is_none() && !names.contains(name));
    unknown.map(|name| not_one_of(name, names)).map_or(Ok(formula), Err)
}

fn allow(node: &Node) -> Result<Allow, Message> {
    let words =
        [("any", Allow::Any), ("as-spot", Allow::AsSpot), ("by-eye", Allow::ByEye), ("refer", Allow::Refer)];
    count(node).map(Allow::AtMost).or_else(|_| one_of(&words)(node)).map_err(|_| message!("criteria-allow"))
}

/// `signs` are the two comparisons that the key may use.
fn distance(signs: [Comparison; 2]) -> impl Fn(&Node) -> Result<(Comparison, Decimal), Message> {
    move |node| match comparison(&typed::plain(&text(node)?)) {
        Some((sign, figure)) if signs.contains(&sign) => Ok((sign, figure_in(figure, "mm")?)),
        _ => Err(message!("criteria-expected-like", example = format!("{} 5 mm", signs[0]))),
    }
}

fn any_size(fields: &Fields<'_>) -> bool {
    fields.need("sizes", one_of(&[("counted", false), ("any", true)]))
}

fn spacing(fields: &Fields<'_>, heading: Heading) -> Crowding {
    let apart = fields.required("apart", distance([Comparison::AtLeast, Comparison::Over]));
    let (sign, distance) = apart.unwrap_or((Comparison::AtLeast, Decimal::ZERO));
    let near = if sign == Comparison::AtLeast { Comparison::Under } else { Comparison::AtMost };
    Crowding { heading, marks: 2, near, distance, any_size: any_size(fields) }
}

fn density(fields: &Fields<'_>, heading: Heading) -> Crowding {
    let marks = fields.need("marks", |node| match count(node)? {
        marks @ 3..=LARGEST_GROUP => Ok(marks as usize),
        _ => Err(message!("criteria-group-size", most = LARGEST_GROUP)),
    });
    let within = fields.required("within", distance([Comparison::AtMost, Comparison::Under]));
    let (near, distance) = within.unwrap_or((Comparison::AtMost, Decimal::ZERO));
    Crowding { heading, marks, near, distance, any_size: any_size(fields) }
}
