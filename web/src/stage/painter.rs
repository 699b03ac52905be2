//! Shapes to pixels, on a 2D canvas.

use std::cell::Cell;
use std::f64::consts::TAU;

use corescope_scene::{
    Align, Colour, Layer, Paint, Path, Point, Rect, Segment, Shape, Stamp, Text, Viewport, damage,
};
use gloo::utils::{document, document_element, window};
use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::browser::theme;

/// More stamps than any screen shows at once.
const KEPT_STAMPS: usize = 96;

pub(crate) struct Painter {
    canvas: HtmlCanvasElement,
    pen: Pen,
    stamps: Stamps,
    /// What is on the canvas.
    shown: Vec<Layer>,
}

/// Pixels of stamps, the most recently used last. An edit redraws only its own round.
#[derive(Default)]
struct Stamps {
    /// The theme and the pixel ratio that they were made for.
    theme: String,
    ratio: f64,
    kept: Vec<(Stamp, HtmlCanvasElement)>,
}

struct Pen {
    context: CanvasRenderingContext2d,
    palette: Vec<String>,
    /// The weight, size and alignment last set, since setting a font is slow.
    lettering: Cell<Option<(bool, f64, Align)>>,
}

impl Painter {
    pub(crate) fn new(canvas: HtmlCanvasElement) -> Option<Self> {
        let pen = Pen::new(&canvas, Vec::new())?;
        Some(Self { canvas, pen, stamps: Stamps::default(), shown: Vec::new() })
    }

    /// Makes the next paint a whole one.
    pub(crate) fn forget(&mut self) {
        self.shown.clear();
    }

    pub(crate) fn paint(&mut self, viewport: Viewport, zoom: f64, layers: Vec<Layer>) {
        let (theme, ratio) = (theme::current(), window().device_pixel_ratio() * zoom);
        if (&self.stamps.theme, self.stamps.ratio) != (&theme, ratio) {
            self.pen.palette = palette();
            self.stamps = Stamps { theme, ratio, kept: Vec::new() };
            self.forget();
        }
        let size = Point::new(viewport.width, viewport.height);
        if self.pen.prepare(&self.canvas, size, ratio) {
            let style = format!("width:{}px;height:{}px", size.x as i32, size.y as i32);
            self.canvas.set_attribute("style", &style).ok();
            self.forget();
        }
        let context = self.pen.context.clone();
        let whole = Rect { x: 0.0, y: 0.0, width: size.x, height: size.y };
        let dirty = damage(&self.shown, &layers).unwrap_or(vec![whole]);
        let dirty: Vec<Rect> = dirty.into_iter().map(|rect| snapped(rect, ratio)).collect();
        context.save();
        self.pen.clip(&dirty);
        context.clear_rect(0.0, 0.0, size.x + 1.0, size.y + 1.0);
        for layer in &layers {
            context.save();
            self.pen.clip(&[layer.clip]);
            for shape in &layer.shapes {
                let bounds = shape.bounds();
                if dirty.iter().any(|rect| rect.meets(bounds)) {
                    self.pen.draw(shape, &mut self.stamps);
                }
            }
            context.restore();
            self.pen.lettering.take();
        }
        context.restore();
        self.shown = layers;
    }
}

/// Grown to whole device pixels, since a clip through the middle of one would leave a seam.
fn snapped(rect: Rect, ratio: f64) -> Rect {
    let [x, y] = [rect.x, rect.y].map(|edge| (edge * ratio).floor() / ratio);
    let [right, bottom] =
        [rect.x + rect.width, rect.y + rect.height].map(|edge| (edge * ratio).ceil() / ratio);
    Rect { x, y, width: right - x, height: bottom - y }
}

impl Stamps {
    fn picture(&mut self, stamp: &Stamp, palette: &[String]) -> Option<&HtmlCanvasElement> {
        let entry = match self.kept.iter().position(|(known, _)| known == stamp) {
            Some(index) => self.kept.remove(index),
            None => {
                let picture = document().create_element("canvas").ok()?.unchecked_into();
                let pen = Pen::new(&picture, palette.to_vec())?;
                pen.prepare(&picture, stamp.size(), self.ratio);
                stamp.shapes().iter().for_each(|shape| pen.draw(shape, self));
                (stamp.clone(), picture)
            }
        };
        if self.kept.len() == KEPT_STAMPS {
            self.kept.remove(0);
        }
        self.kept.push(entry);
        self.kept.last().map(|entry| &entry.1)
    }
}

/// The style sheet owns the colours.
fn palette() -> Vec<String> {
    let style = window().get_computed_style(&document_element()).ok().flatten();
    let colour = |name: &str| style.as_ref()?.get_property_value(&format!("--{name}")).ok();
    Colour::NAMES.iter().map(|name| colour(name).unwrap_or_default()).collect()
}

impl Pen {
    fn new(canvas: &HtmlCanvasElement, palette: Vec<String>) -> Option<Self> {
        let context = canvas.get_context("2d").ok()??.unchecked_into();
        Some(Self { context, palette, lettering: Cell::default() })
    }

    /// Gives the canvas `size` CSS pixels. True if that changed it.
    fn prepare(&self, canvas: &HtmlCanvasElement, size: Point, ratio: f64) -> bool {
        let (width, height) = ((size.x * ratio).round() as u32, (size.y * ratio).round() as u32);
        let resized = (canvas.width(), canvas.height()) != (width, height);
        if resized {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        self.context.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0).ok();
        // Stamps land on whole pixels, so copying them needs no filter.
        self.context.set_image_smoothing_enabled(false);
        self.context.set_line_cap("round");
        self.context.set_line_join("round");
        self.context.set_text_baseline("middle");
        resized
    }

    fn clip(&self, rects: &[Rect]) {
        self.context.begin_path();
        rects.iter().for_each(|rect| self.context.rect(rect.x, rect.y, rect.width, rect.height));
        self.context.clip();
    }

    fn dip(&self, paint: Paint) -> &str {
        self.context.set_global_alpha(paint.alpha);
        &self.palette[paint.colour as usize]
    }

    fn draw(&self, shape: &Shape, stamps: &mut Stamps) {
        match shape {
            Shape::Path(path) if path.segments.is_empty() => {}
            Shape::Path(path) => self.path(path),
            Shape::Text(text) => self.text(text),
            Shape::Stamp { origin, alpha, stamp } => {
                // On whole device pixels, the copy stays sharp.
                let (size, ratio) = (stamp.size(), stamps.ratio);
                let [x, y, w, h] =
                    [origin.x, origin.y, size.x, size.y].map(|it| (it * ratio).round() / ratio);
                if let Some(picture) = stamps.picture(stamp, &self.palette) {
                    self.context.set_global_alpha(*alpha);
                    self.context
                        .draw_image_with_html_canvas_element_and_dw_and_dh(picture, x, y, w, h)
                        .ok();
                }
            }
        }
    }

    fn path(&self, path: &Path) {
        let context = &self.context;
        context.begin_path();
        for segment in &path.segments {
            match *segment {
                Segment::Move(to) => context.move_to(to.x, to.y),
                Segment::Line(to) => context.line_to(to.x, to.y),
                Segment::Curve(via, to) => context.quadratic_curve_to(via.x, via.y, to.x, to.y),
                Segment::Circle(centre, radius) => {
                    context.move_to(centre.x + radius, centre.y);
                    context.arc(centre.x, centre.y, radius, 0.0, TAU).ok();
                }
                Segment::Close => context.close_path(),
            }
        }
        if let Some(fill) = path.fill {
            context.set_fill_style_str(self.dip(fill));
            context.fill();
        }
        if let Some(stroke) = path.stroke {
            let dash = stroke
                .dash
                .map_or_else(Array::new, |(on, off)| Array::of2(&on.into(), &off.into()));
            context.set_line_dash(&dash).ok();
            context.set_stroke_style_str(self.dip(stroke.paint));
            context.set_line_width(stroke.width);
            context.stroke();
        }
    }

    fn text(&self, text: &Text) {
        let (context, style) = (&self.context, Some((text.bold, text.size, text.align)));
        if self.lettering.replace(style) != style {
            let weight = if text.bold { 600 } else { 400 };
            context
                .set_font(&format!("{weight} {}px Inter, system-ui, sans-serif", text.size as u32));
            context.set_text_align(if text.align == Align::Start { "left" } else { "center" });
        }
        context.set_fill_style_str(self.dip(text.paint));
        context.fill_text(&text.text, text.at.x, text.at.y + 0.5).ok();
    }
}
