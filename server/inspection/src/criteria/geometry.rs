//! A module's shape. Places are in mm from the viewing area's top left corner, y downwards.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::Citation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Size {
    pub width: Decimal,
    pub height: Decimal,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    pub x: Decimal,
    pub y: Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Rectangle {
    pub x: Decimal,
    pub y: Decimal,
    pub width: Decimal,
    pub height: Decimal,
}

impl Rectangle {
    /// Its edges are inside.
    pub fn contains(self, place: Place) -> bool {
        (self.x..=self.x + self.width).contains(&place.x)
            && (self.y..=self.y + self.height).contains(&place.y)
    }

    pub fn centre(self) -> Place {
        Place { x: self.x + self.width / Decimal::TWO, y: self.y + self.height / Decimal::TWO }
    }
}

/// The physical areas, which each vendor maps to its own zones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Area {
    Active,
    /// The viewing area around the active area.
    Margin,
    Outside,
}

impl Area {
    pub const ALL: [Area; 3] = [Area::Active, Area::Margin, Area::Outside];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thickness {
    /// The outline's tolerance applies.
    Nominal(Decimal),
    AtMost(Decimal),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub columns: u8,
    pub rows: u8,
    pub outline: Size,
    pub thickness: Option<Thickness>,
    /// Plus or minus, on the outline.
    pub tolerance: Option<Decimal>,
    pub viewing_area: Size,
    pub active_area: Size,
    /// The active area's top left corner, where a drawing gives it. Otherwise it is assumed centred.
    pub active_corner: Option<Place>,
    pub character_size: Size,
    pub character_pitch: Size,
    pub dot_size: Size,
    pub dot_pitch: Size,
    pub citation: Citation,
}

impl Geometry {
    pub fn viewing(&self) -> Rectangle {
        self.centred(self.viewing_area)
    }

    pub fn active(&self) -> Rectangle {
        let centred = self.centred(self.active_area);
        self.active_corner.map_or(centred, |Place { x, y }| Rectangle { x, y, ..centred })
    }

    /// For drawings only: the viewing area is drawn at the module's centre.
    pub fn module(&self) -> Rectangle {
        self.centred(self.outline)
    }

    /// Rows and columns count from 1.
    pub fn cell(&self, row: u8, column: u8) -> Rectangle {
        let active = self.active();
        Rectangle {
            x: active.x + self.character_pitch.width * Decimal::from(column.saturating_sub(1)),
            y: active.y + self.character_pitch.height * Decimal::from(row.saturating_sub(1)),
            width: self.character_size.width,
            height: self.character_size.height,
        }
    }

    /// An edge belongs to the area inside it, which is the stricter.
    pub fn area(&self, place: Place) -> Area {
        if self.active().contains(place) {
            Area::Active
        } else if self.viewing().contains(place) {
            Area::Margin
        } else {
            Area::Outside
        }
    }

    /// Everywhere the module could reach, wherever on it the viewing area lies.
    pub fn reach(&self) -> Rectangle {
        let (outline, viewing) = (self.outline, self.viewing_area);
        self.centred(Size {
            width: outline.width * Decimal::TWO - viewing.width,
            height: outline.height * Decimal::TWO - viewing.height,
        })
    }

    /// Whether the place would lie in another area if the active area were not centred.
    pub fn rests_on_centring(&self, place: Place) -> bool {
        let (active, viewing) = (self.active_area, self.viewing_area);
        let always_active = self.centred(Size {
            width: active.width * Decimal::TWO - viewing.width,
            height: active.height * Decimal::TWO - viewing.height,
        });
        self.active_corner.is_none() && self.viewing().contains(place) && !always_active.contains(place)
    }

    /// The lengths that a vendor's rule may name without declaring them.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = (&'static str, Decimal)> {
        let sizes = [self.dot_size, self.character_size, self.active_area, self.viewing_area, self.outline];
        LENGTHS.into_iter().zip(sizes.into_iter().flat_map(|size| [size.width, size.height]))
    }

    fn centred(&self, size: Size) -> Rectangle {
        Rectangle {
            x: (self.viewing_area.width - size.width) / Decimal::TWO,
            y: (self.viewing_area.height - size.height) / Decimal::TWO,
            width: size.width,
            height: size.height,
        }
    }
}

pub(crate) const LENGTHS: [&str; 10] = [
    "dot_width",
    "dot_height",
    "character_width",
    "character_height",
    "active_width",
    "active_height",
    "viewing_width",
    "viewing_height",
    "outline_width",
    "outline_height",
];
