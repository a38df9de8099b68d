//! A line chart by round.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, after, row};
use super::raster::{Raster, Stroke};
use crate::graph::Side;
use crate::tui::page::Chart;
use crate::tui::theme::Tone;

pub(super) fn draw(painter: &mut Painter, area: Rect, chart: &Chart) {
    let values = || {
        chart
            .series
            .iter()
            .flat_map(|(_, _, values)| values)
            .filter(|v| v.is_finite())
    };
    let rounds = chart
        .series
        .first()
        .map_or(0, |(_, _, values)| values.len());
    let (Some(low), Some(high)) = (
        values().copied().reduce(f64::min),
        values().copied().reduce(f64::max),
    ) else {
        painter.put(area, Tone::Faint.span("No rounds were needed or run."));
        return;
    };
    let [top, bottom] = [high, low].map(|end| Side::Nearest.write(end, 4));
    let margin = top.len().max(bottom.len()) + 1;
    let plot = Rect {
        height: area.height.saturating_sub(1),
        ..after(area, margin)
    };
    if plot.is_empty() {
        return;
    }
    let axis = Rect {
        width: margin as u16 - 1,
        ..area
    };
    painter.put_right(
        row(axis, usize::from(plot.height) - 1),
        Tone::Faint.span(bottom),
    );
    painter.put_right(row(axis, 0), Tone::Faint.span(top));

    let mut raster = Raster::new(plot);
    raster.clearing = false;
    let [width, height] = raster.size();
    let x = |round: usize| 0.5 + (width - 1.0) * round as f64 / (rounds.max(2) - 1) as f64;
    let y = |value: f64| 0.5 + (height - 1.0) * (high - value) / (high - low).max(1e-9);
    if let Some(now) = chart.now {
        raster.line(
            [x(now), 0.0],
            [x(now), height],
            Stroke {
                tone: Tone::Now,
                dotted: true,
            },
        );
    }
    let mut legend = Line::default();
    for (s, &(name, tone, ref values)) in chart.series.iter().enumerate() {
        let finite = values
            .iter()
            .enumerate()
            .filter(|(_, value)| value.is_finite());
        let points = Vec::from_iter(finite.map(|(round, &value)| [x(round), y(value)]));
        // One point a column is enough, and keeps a dotted line dotted.
        let columns = points.chunk_by(|a, b| (a[0] / 2.0).floor() == (b[0] / 2.0).floor());
        let mut last = points.first().copied().unwrap_or_default();
        for point in columns.map(|points| points[points.len() - 1]) {
            raster.line(
                std::mem::replace(&mut last, point),
                point,
                Stroke {
                    tone,
                    dotted: s > 0,
                },
            );
        }
        legend.spans.extend([
            tone.span(if s == 0 { "──" } else { "··" }),
            format!(" {name}  ").into(),
        ]);
    }
    raster.paint(painter);
    let under = row(after(area, margin), plot.height.into());
    let rest = painter.put_right(under, Tone::Faint.span(format!("1 to {rounds}")));
    painter.put(rest, legend);
}
