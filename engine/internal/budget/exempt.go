package budget

import "context"

// Exempt runs work that must not be cut short. The limits and the context hold again afterwards.
func (b *Budget) Exempt(work func()) {
	limits, ctx, report := b.Limits, b.ctx, b.Report
	b.Limits, b.ctx, b.Report = Limits{}, context.Background(), nil
	work()
	b.Limits, b.ctx, b.Report = limits, ctx, report
}
