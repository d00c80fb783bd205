//! Figures as plain shapes, which become SVG on a page and vector art in the PDF. Lengths are points, y downwards.

use std::fmt;

use askama::filters::{Escaper, Html};

/// `0xrrggbb`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    pub const INK: Colour = Colour(0x17212b);
    pub const MUTED: Colour = Colour(0x56626f);
    pub const RULE: Colour = Colour(0xaab3bd);
    pub const SHADE: Colour = Colour(0xeef1f4);
    pub const PAPER: Colour = Colour(0xffffff);
    pub const ACCENT: Colour = Colour(0x4d86b8);
}

/// What a colour means. Words or a shape always say it too, for a black and white printer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    #[default]
    Plain,
    Good,
    Refer,
    Warn,
    Bad,
}

impl Tone {
    /// Its class in the style sheet, its ink and its ground.
    pub fn look(self) -> (&'static str, Colour, Colour) {
        match self {
            Tone::Plain => ("", Colour::INK, Colour::PAPER),
            Tone::Good => ("good", Colour(0x17693a), Colour(0xe2f3e8)),
            Tone::Refer => ("refer", Colour(0x5b3fa6), Colour(0xeee9fa)),
            Tone::Warn => ("warn", Colour(0x845200), Colour(0xfdf1d6)),
            Tone::Bad => ("bad", Colour(0xb0231b), Colour(0xfce8e6)),
        }
    }

    pub fn ink(self) -> Colour {
        self.look().1
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Start,
    Middle,
    End,
}

impl Align {
    pub fn as_str(self) -> &'static str {
        match self {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        }
    }
}

pub const STROKE_WIDTH: f32 = 0.5;

/// A line through its points, or a filled shape if it has a fill.
#[derive(Clone, Debug)]
pub struct Shape {
    pub points: Vec<(f32, f32)>,
    pub closed: bool,
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    pub dashed: bool,
}

impl Shape {
    pub fn line(from: (f32, f32), to: (f32, f32), colour: Colour) -> Self {
        Self { points: vec![from, to], closed: false, fill: None, stroke: Some(colour), dashed: false }
    }

    pub fn polygon(points: Vec<(f32, f32)>, fill: Option<Colour>, stroke: Option<Colour>) -> Self {
        Self { points, closed: true, fill, stroke, dashed: false }
    }

    /// Left, top, width and height.
    pub fn rectangle([x, y, width, height]: [f32; 4], fill: Option<Colour>, stroke: Option<Colour>) -> Self {
        Self::polygon(vec![(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill, stroke)
    }

    #[must_use]
    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    /// On the baseline.
    pub at: (f32, f32),
    pub text: String,
    pub align: Align,
    pub colour: Colour,
}

pub const LABEL_SIZE: f32 = 7.0;

/// Its `Display` is an SVG element.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub title: String,
    pub width: f32,
    pub height: f32,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

impl Drawing {
    pub fn label(&mut self, at: (f32, f32), text: impl ToString, align: Align, colour: Colour) {
        self.labels.push(Label { at, text: text.to_string(), align, colour });
    }
}

impl fmt::Display for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paint = |colour: Option<Colour>| colour.map_or("none".to_owned(), |it| format!("#{:06x}", it.0));
        write!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {:.1} {:.1}" "#,
            self.width, self.height
        )?;
        write!(f, r#"font-size="{LABEL_SIZE}" stroke-width="{STROKE_WIDTH}"><title>"#)?;
        Html.write_escaped_str(&mut *f, &self.title)?;
        f.write_str("</title>")?;
        for shape in &self.shapes {
            let points: Vec<String> = shape.points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            write!(
                f,
                r#"<{} points="{}" fill="{}" stroke="{}"{}/>"#,
                if shape.closed { "polygon" } else { "polyline" },
                points.join(" "),
                paint(shape.fill),
                paint(shape.stroke),
                if shape.dashed { r#" stroke-dasharray="3 2""# } else { "" },
            )?;
        }
        for Label { at: (x, y), text, align, colour } in &self.labels {
            let (anchor, fill) = (align.as_str(), paint(Some(*colour)));
            write!(f, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{fill}">"#)?;
            Html.write_escaped_str(&mut *f, text)?;
            f.write_str("</text>")?;
        }
        f.write_str("</svg>")
    }
}
