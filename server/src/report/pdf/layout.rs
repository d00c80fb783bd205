//! Sets a document's blocks on pages. Lengths are points, y downwards.

use std::rc::Rc;

use super::text::{Shaped, Typesetter};
use crate::report::document::{Block, Cell, Figure, Picture, Style, Table};
use crate::report::drawing::{Align, Colour, Drawing, LABEL_SIZE, Shape, Tone};

const LEADING: f32 = 1.3;
/// From the top of a line to its baseline, in ems.
const ASCENT: f32 = 0.99;
const PAD_X: f32 = 3.0;
const PAD_Y: f32 = 1.7;
const HEADING_SIZE: f32 = 9.5;
const ABOVE_HEADING: f32 = 8.0;
const GUTTER: f32 = 8.0;
/// A table under this height is not split between pages.
const SHORT_TABLE: f32 = 130.0;
/// Height to width of the frame that a photo is fitted into.
const PHOTO_SHAPE: f32 = 0.75;

pub enum Mark {
    Shape(Shape),
    Text { at: (f32, f32), size: f32, colour: Colour, line: Rc<Shaped> },
    Photo { digest: String, frame: [f32; 4] },
}

#[derive(Clone)]
struct Line {
    shaped: Rc<Shaped>,
    size: f32,
    colour: Colour,
}

/// A cell broken into lines.
#[derive(Clone)]
struct SetCell {
    lines: Vec<Line>,
    x: f32,
    width: f32,
    align: Align,
    ground: Option<Colour>,
}

fn height_of(lines: &[Line]) -> f32 {
    lines.iter().map(|line| line.size * LEADING).sum()
}

fn row_height(row: &[SetCell]) -> f32 {
    row.iter().map(|cell| height_of(&cell.lines)).fold(0.0, f32::max) + 2.0 * PAD_Y
}

/// Content running down pages of one size. The origin is the top left of each page's text area.
pub struct Flow<'a> {
    typesetter: &'a mut Typesetter,
    width: f32,
    height: f32,
    pub y: f32,
    pub pages: Vec<Vec<Mark>>,
    /// Each heading, with its page and how far down it is.
    pub headings: Vec<(String, usize, f32)>,
    /// A heading waits here for what follows it, so that it never ends a page.
    waiting: Option<String>,
}

impl<'a> Flow<'a> {
    pub fn new(typesetter: &'a mut Typesetter, width: f32, height: f32) -> Self {
        Self {
            typesetter,
            width,
            height,
            y: 0.0,
            pages: vec![Vec::new()],
            headings: Vec::new(),
            waiting: None,
        }
    }

    pub fn blocks(mut self, blocks: &[Block]) -> Self {
        for block in blocks {
            match block {
                Block::Heading(title) => self.waiting = Some(title.clone()),
                Block::Note(cell) => self.note(cell),
                Block::Table(table) => self.table(table),
                Block::Figures { across, figures } => {
                    figures.chunks((*across).into()).for_each(|row| self.figures(row, (*across).into()));
                }
            }
        }
        self
    }

    fn put(&mut self, mark: Mark) {
        let last = self.pages.len() - 1;
        self.pages[last].push(mark);
    }

    fn turn_page(&mut self) {
        self.pages.push(Vec::new());
        self.y = 0.0;
    }

    /// Turns the page unless `needed` fits, and sets any waiting heading.
    fn make_room(&mut self, needed: f32) {
        let title = self.waiting.take();
        let lines =
            title.as_ref().map(|title| self.lines(title, HEADING_SIZE, true, Colour::INK, self.width));
        let heading = lines.as_ref().map_or(0.0, |lines| ABOVE_HEADING + height_of(lines) + PAD_Y);
        if self.y > 0.0 && self.y + heading + needed > self.height {
            self.turn_page();
        }
        let Some((title, lines)) = title.zip(lines) else { return };
        self.y += if self.y > 0.0 { ABOVE_HEADING } else { 0.0 };
        self.headings.push((title, self.pages.len() - 1, self.y));
        self.y += self.write(&lines, (0.0, self.y), self.width, Align::Start) + PAD_Y;
    }

    fn lines(&mut self, text: &str, size: f32, bold: bool, colour: Colour, width: f32) -> Vec<Line> {
        let wrapped = self.typesetter.wrap(text, bold, width / size);
        wrapped.into_iter().map(|shaped| Line { shaped, size, colour }).collect()
    }

    fn lines_of(&mut self, cell: &Cell, width: f32) -> Vec<Line> {
        let ink = cell.tone.ink();
        let set = |(style, text): &(Style, String)| match style {
            Style::Plain if cell.is_label => self.lines(text, 7.2, false, ink, width),
            Style::Plain => self.lines(text, 8.0, false, ink, width),
            Style::Strong => self.lines(text, 8.0, true, ink, width),
            Style::Quiet => self.lines(text, 7.0, false, Colour::MUTED, width),
            Style::Title => self.lines(text, 13.0, true, ink, width),
            Style::Verdict => self.lines(text, 17.0, true, ink, width),
        };
        cell.lines.iter().flat_map(set).collect()
    }

    /// Gives the height that the lines took.
    fn write(&mut self, lines: &[Line], (left, top): (f32, f32), width: f32, align: Align) -> f32 {
        let mut y = top;
        for Line { shaped, size, colour } in lines.iter().cloned() {
            let x = left + share_before(align) * (width - shaped.width * size);
            self.put(Mark::Text { at: (x, y + size * ASCENT), size, colour, line: shaped });
            y += size * LEADING;
        }
        y - top
    }

    pub fn note(&mut self, cell: &Cell) {
        let lines = self.lines_of(cell, self.width);
        self.make_room(height_of(&lines) + PAD_Y);
        self.y += self.write(&lines, (0.0, self.y + PAD_Y), self.width, cell.align) + 2.0 * PAD_Y;
    }

    fn set_row(&mut self, cells: &[Cell], shares: &[f32]) -> Vec<SetCell> {
        let (mut next, mut shares) = (0.0, shares.iter());
        let set = |cell: &Cell| {
            let (x, width) = (next, shares.by_ref().take(1 + cell.reaches).sum::<f32>() * self.width);
            next += width;
            let ground = match cell.tone {
                Tone::Plain => cell.is_label.then_some(Colour::SHADE),
                tone => Some(tone.look().2),
            };
            SetCell { lines: self.lines_of(cell, width - 2.0 * PAD_X), x, width, align: cell.align, ground }
        };
        cells.iter().map(set).collect()
    }

    fn draw_row(&mut self, row: &[SetCell], centred: bool) {
        let (top, height) = (self.y, row_height(row));
        for cell in row {
            self.put(Mark::Shape(Shape::rectangle(
                [cell.x, top, cell.width, height],
                cell.ground,
                Some(Colour::RULE),
            )));
            let above = if centred { (height - height_of(&cell.lines)) / 2.0 } else { PAD_Y };
            self.write(&cell.lines, (cell.x + PAD_X, top + above), cell.width - 2.0 * PAD_X, cell.align);
        }
        self.y += height;
    }

    pub fn table(&mut self, table: &Table) {
        let shares = table.shares();
        let head = self.set_row(&table.head, &shares);
        let head_height = if head.is_empty() { 0.0 } else { row_height(&head) };
        let rows: Vec<_> = table.rows.iter().map(|cells| self.set_row(cells, &shares)).collect();
        let whole = head_height + rows.iter().map(|row| row_height(row)).sum::<f32>();
        if whole < SHORT_TABLE {
            self.make_room(whole);
        }
        let mut headed_page = None;
        for mut row in rows {
            // A row stays whole unless it is a large part of a page.
            let mut needed = row_height(&row).min(self.height / 3.0);
            while needed > 0.0 {
                self.make_room(needed + if headed_page.is_none() { head_height } else { 0.0 });
                if headed_page.replace(self.pages.len()) != Some(self.pages.len()) && !head.is_empty() {
                    self.draw_row(&head, true);
                }
                let rest = split(&mut row, self.height - self.y - 2.0 * PAD_Y);
                self.draw_row(&row, head.is_empty());
                row = rest;
                needed = if row.iter().any(|cell| !cell.lines.is_empty()) { self.height } else { 0.0 };
            }
        }
    }

    fn figures(&mut self, row: &[Figure], across: f32) {
        let width = (self.width - (across - 1.0) * GUTTER) / across;
        let picture_height = |figure: &Figure| match &figure.picture {
            Picture::Drawing(drawing) => drawing.height * width / drawing.width,
            Picture::Photo(_) => width * PHOTO_SHAPE,
        };
        let captions: Vec<Vec<Line>> =
            row.iter().map(|figure| self.lines_of(&figure.caption, width)).collect();
        let pictures = row.iter().map(picture_height).fold(0.0, f32::max) + PAD_Y;
        let height = pictures + captions.iter().map(|lines| height_of(lines)).fold(0.0, f32::max);
        self.make_room(height);
        let mut x = 0.0;
        for (figure, caption) in row.iter().zip(&captions) {
            match &figure.picture {
                Picture::Drawing(drawing) => self.drawing(drawing, (x, self.y), width / drawing.width),
                Picture::Photo(digest) => {
                    let frame = [x, self.y, width, width * PHOTO_SHAPE];
                    self.put(Mark::Shape(Shape::rectangle(frame, Some(Colour::SHADE), None)));
                    self.put(Mark::Photo { digest: digest.clone(), frame });
                }
            }
            self.write(caption, (x, self.y + pictures), width, Align::Middle);
            x += width + GUTTER;
        }
        self.y += height + GUTTER / 2.0;
    }

    fn drawing(&mut self, drawing: &Drawing, (left, top): (f32, f32), scale: f32) {
        let moved = |(x, y): (f32, f32)| (left + x * scale, top + y * scale);
        for shape in &drawing.shapes {
            self.put(Mark::Shape(Shape {
                points: shape.points.iter().copied().map(moved).collect(),
                ..*shape
            }));
        }
        for label in &drawing.labels {
            let (line, size, (x, y)) =
                (self.typesetter.line(&label.text, false), LABEL_SIZE * scale, moved(label.at));
            let at = (x - share_before(label.align) * line.width * size, y);
            self.put(Mark::Text { at, size, colour: label.colour, line });
        }
    }
}

fn share_before(align: Align) -> f32 {
    match align {
        Align::Start => 0.0,
        Align::Middle => 0.5,
        Align::End => 1.0,
    }
}

/// Leaves in `row` the lines that fit, which is at least one in each cell, and gives the rest.
fn split(row: &mut [SetCell], room: f32) -> Vec<SetCell> {
    let rest_of = |cell: &mut SetCell| {
        let mut used = 0.0;
        let fitting = cell.lines.iter().take_while(|line| {
            used += line.size * LEADING;
            used <= room + 0.01
        });
        let kept = fitting.count().max(1).min(cell.lines.len());
        SetCell { lines: cell.lines.split_off(kept), ..*cell }
    };
    row.iter_mut().map(rest_of).collect()
}
