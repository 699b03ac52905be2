//! Shapes as a LaTeX document that needs only TikZ.

use std::fmt::{self, Write};

use corescope_model::notation::shorten;

use super::{Figure, PALETTE, px, share, symbols};
use crate::shapes::{Align, Colour, Paint, Path, Point, Segment, Shape, Text};

/// Points to a pixel.
const SCALE: f64 = 0.5;

impl Figure {
    pub(crate) fn tikz(&self) -> String {
        let mut out = String::new();
        self.write_tikz(&mut out).ok();
        out
    }

    fn write_tikz(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "% {}", escape(&shorten(&self.title, 200)))?;
        *out += "\\documentclass[tikz]{standalone}\n\\begin{document}\n";
        writeln!(
            out,
            "\\begin{{tikzpicture}}[x={0}pt, y=-{0}pt, line cap=round, line join=round, inner sep=0]",
            px(SCALE)
        )?;
        for (name, hex) in Colour::NAMES.iter().zip(PALETTE) {
            writeln!(out, "\\definecolor{{cs{name}}}{{HTML}}{{{}}}", hex.to_ascii_uppercase())?;
        }
        writeln!(out, "\\useasboundingbox (0,0) rectangle {};", At(self.size))?;
        for layer in &self.layers {
            let corner = Point::new(layer.clip.x, layer.clip.y);
            writeln!(
                out,
                "\\begin{{scope}}\n\\clip {} rectangle {};",
                At(corner),
                At(corner.shifted(layer.clip.width, layer.clip.height))
            )?;
            shapes(out, &layer.shapes, 1.0)?;
            *out += "\\end{scope}\n";
        }
        writeln!(out, "\\end{{tikzpicture}}\n\\end{{document}}")
    }
}

/// TeX's lengths end at 16383pt, and what lies that far out is clipped anyway.
struct At(Point);

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [self.0.x, self.0.y].map(|length| px(length.clamp(-8000.0, 8000.0)));
        write!(f, "({x},{y})")
    }
}

fn shapes(out: &mut String, all: &[Shape], alpha: f64) -> fmt::Result {
    for shape in all {
        match shape {
            Shape::Path(it) if it.segments.is_empty() => {}
            Shape::Path(it) => path(out, it, alpha)?,
            Shape::Text(it) if it.text.is_empty() => {}
            Shape::Text(it) => text(out, it, alpha)?,
            Shape::Stamp { origin, alpha: own, stamp } => {
                writeln!(out, "\\begin{{scope}}[shift={{{}}}]", At(*origin))?;
                shapes(out, &stamp.shapes(), alpha * own)?;
                *out += "\\end{scope}\n";
            }
        }
    }
    Ok(())
}

fn paint(role: &str, paint: Paint, alpha: f64) -> String {
    let colour = Colour::NAMES[paint.colour as usize];
    let opacity = share(paint.alpha * alpha);
    format!("{role}=cs{colour}, {role} opacity={opacity}")
}

fn path(out: &mut String, path: &Path, alpha: f64) -> fmt::Result {
    let mut options = Vec::from_iter(path.fill.map(|fill| paint("fill", fill, alpha)));
    if let Some(stroke) = path.stroke {
        options.extend([
            paint("draw", stroke.paint, alpha),
            format!("line width={}pt", share(stroke.width * SCALE)),
        ]);
        options.extend(stroke.dash.map(|(on, off)| {
            format!("dash pattern=on {}pt off {}pt", share(on * SCALE), share(off * SCALE))
        }));
    }
    write!(out, "\\path[{}]", options.join(", "))?;
    let mut here = Point::default();
    for (segment, index) in path.segments.iter().zip(1..) {
        match *segment {
            Segment::Move(to) => write!(out, " {}", At(to)),
            Segment::Line(to) => write!(out, " -- {}", At(to)),
            // TikZ has only cubic curves.
            Segment::Curve(via, to) => write!(
                out,
                " .. controls {} and {} .. {}",
                At(here.toward(via, 2.0 / 3.0)),
                At(to.toward(via, 2.0 / 3.0)),
                At(to)
            ),
            Segment::Circle(at, radius) => {
                write!(out, " {} circle ({}pt)", At(at), share(radius * SCALE))
            }
            Segment::Close => write!(out, " -- cycle"),
        }?;
        if let Segment::Move(to) | Segment::Line(to) | Segment::Curve(_, to) = *segment {
            here = to;
        }
        if index % 8 == 0 {
            *out += "\n ";
        }
    }
    writeln!(out, ";")
}

fn text(out: &mut String, text: &Text, alpha: f64) -> fmt::Result {
    let anchor = if text.align == Align::Start { "base west" } else { "base" };
    let weight = if text.bold { "\\bfseries" } else { "" };
    let at = At(text.at.shifted(0.0, 0.35 * text.size));
    writeln!(
        out,
        "\\node[anchor={anchor}, {}, scale={}, font=\\sffamily{weight}] at {at} {{{}}};",
        paint("text", text.paint, alpha),
        share(text.size * SCALE / 10.0),
        escape(&text.text)
    )
}

/// A character that plain pdfLaTeX lacks is written as its code.
fn escape(text: &str) -> String {
    let one = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        '-' | '`' | '\'' | '!' | '?' => format!("{{{c}}}"),
        '₀'..='₉' => format!("\\textsubscript{{{}}}", c as u32 - '₀' as u32),
        '⁰' | '⁴'..='⁹' => format!("$^{}$", c as u32 - '⁰' as u32),
        ' '..='~' | '“' | '”' | '‘' | '’' | '–' | '—' | '…' => c.into(),
        'À'..='ÿ' if !"ÐðÞþ×÷".contains(c) => c.into(),
        _ if c.is_control() => " ".into(),
        _ => match symbols::command(c) {
            Some(command) => format!("${command}$"),
            None => format!("[U+{:04X}]", c as u32),
        },
    };
    text.chars().map(one).collect()
}
