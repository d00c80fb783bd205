//! XLSX. Text is only ever written as a string cell, so none of it can become a formula.

use chrono::{Datelike, NaiveDateTime, Timelike};
use inspection::message;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::tables::Tables;
use super::{Sheet, Value};
use crate::error::{Error, Result};
use crate::report::drawing::Colour;
use crate::report::wording::{self, Wording};
use crate::report::{Edition, Languages};

const A4: u8 = 9;
const LONGEST_TEXT: usize = 32_767;
/// In widths of a digit.
const COLUMN_WIDTHS: (usize, usize) = (11, 60);

pub fn xlsx(edition: &Edition, languages: Languages) -> Result<Vec<u8>> {
    write(edition, languages).map_err(Error::internal)
}

fn write(edition: &Edition, languages: Languages) -> Result<Vec<u8>, XlsxError> {
    let (tables, report) = (Tables::new(edition, languages), &edition.report);
    let (say, mut workbook) = (tables.say, Workbook::new());
    let title = format!("{} {}", say.inline(message!("report-title")), report.number);
    let created = date_time(report.dated().naive_utc())?;
    workbook.set_properties(&DocProperties::new().set_title(&title).set_creation_datetime(&created));
    let stamps = say.inline(wording::stamps(report));
    for (at, sheet) in tables.workbook().iter().enumerate() {
        let page = workbook.add_worksheet();
        page.set_name(say.each(&sheet.name).join(" "))?;
        page.set_header(format!("&L{title}&R{stamps}")).set_footer("&L&A&R&P / &N");
        page.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
        // The first sheet is a list of facts, which reads best from the left.
        fill(page, sheet, say, at == 0)?;
    }
    workbook.save_to_buffer()
}

fn fill(page: &mut Worksheet, sheet: &Sheet, say: Wording, is_list: bool) -> Result<(), XlsxError> {
    let body = Format::new().set_align(FormatAlign::Top);
    let body = if is_list { body.set_align(FormatAlign::Left) } else { body };
    let words = body.clone().set_text_wrap().set_num_format("@");
    let head = words.clone().set_bold().set_background_color(Colour::SHADE.0);
    let time = body.clone().set_num_format("yyyy-mm-dd hh:mm:ss");
    let mut widths = vec![0; sheet.head.len()];
    for (column, title) in (0..).zip(&sheet.head) {
        let lines = say.each(title);
        widths[usize::from(column)] = lines.iter().map(|line| width(line).min(22)).max().unwrap_or(0);
        page.write_string_with_format(0, column, lines.join("\n"), &head)?;
    }
    for (row, values) in (1..).zip(&sheet.rows) {
        for ((column, value), widest) in (0..).zip(values).zip(&mut widths) {
            match value {
                Value::Empty => {}
                Value::Text(text) => {
                    *widest = width(text).max(*widest);
                    page.write_string_with_format(
                        row,
                        column,
                        &text[..text.floor_char_boundary(LONGEST_TEXT)],
                        &words,
                    )?;
                }
                Value::Number(number) => {
                    // Shown with the digits it was judged by.
                    let places = format!("{:.*}", number.0.scale() as usize, 0.0);
                    page.write_number_with_format(
                        row,
                        column,
                        number.to_f64(),
                        &body.clone().set_num_format(places),
                    )?;
                }
                Value::Time(at) => {
                    *widest = "yyyy-mm-dd hh:mm:ss".len().max(*widest);
                    page.write_datetime_with_format(row, column, date_time(*at)?, &time)?;
                }
            }
        }
    }
    for (column, widest) in (0..).zip(widths) {
        page.set_column_width(column, (widest + 3).clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1) as f64)?;
    }
    if !is_list {
        page.autofilter(0, 0, sheet.rows.len() as u32, sheet.head.len() as u16 - 1)?;
    }
    page.set_freeze_panes(1, 0).map(drop)
}

/// Characters of three bytes or more are mostly Chinese, and twice as wide.
fn width(text: &str) -> usize {
    text.chars().map(|c| 1 + usize::from(c.len_utf8() > 2)).sum()
}

fn date_time(at: NaiveDateTime) -> Result<ExcelDateTime, XlsxError> {
    ExcelDateTime::from_ymd(at.year() as u16, at.month() as u8, at.day() as u8)?.and_hms(
        at.hour() as u16,
        at.minute() as u8,
        at.second(),
    )
}
