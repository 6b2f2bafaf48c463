//! A table of 60 by 60 integers, which have from one to six digits.

use std::fmt::Write;

use askama::Template as _;
use sailfish::TemplateSimple as _;

use crate::Contender;

type Grid = Vec<Vec<u32>>;

fn random_grid(rng: &mut fastrand::Rng) -> Grid {
    let mut cell = || rng.u32(..1_000_000) / 10_u32.pow(rng.u32(..6));
    (0..60).map(|_| (0..60).map(|_| cell()).collect()).collect()
}

fn ours(grid: &Grid) -> String {
    s_interp::s!(
        "<table>${for row in grid}<tr>${for cell in row}<td>$cell</td>${/for}</tr>${/for}</table>"
    )
}

fn by_hand(grid: &Grid) -> String {
    let mut page = String::from("<table>");
    for row in grid {
        page.push_str("<tr>");
        for cell in row {
            write!(page, "<td>{cell}</td>").unwrap();
        }
        page.push_str("</tr>");
    }
    page + "</table>"
}

#[derive(askama::Template)]
#[template(
    ext = "txt",
    source = "<table>{% for row in grid %}<tr>{% for cell in row %}<td>{{ cell }}</td>{% endfor %}</tr>{% endfor %}</table>"
)]
struct Askama<'a> {
    grid: &'a Grid,
}

fn maud(grid: &Grid) -> String {
    maud::html!(table { @for row in grid { tr { @for cell in row { td { (cell) } } } } }).0
}

#[derive(sailfish::TemplateSimple)]
#[template(path = "grid.stpl")]
struct Sailfish<'a> {
    grid: &'a Grid,
}

const CONTENDERS: [Contender<Grid>; 5] = [
    Contender("s-interp", ours),
    Contender("write!", by_hand),
    Contender("askama", |grid| Askama { grid }.render().unwrap()),
    Contender("maud", maud),
    Contender("sailfish", |grid| Sailfish { grid }.render_once().unwrap()),
];

page!(a_grid, a_grid_repeated: 64 inputs of Grid from random_grid);
