package compiled

// Sealed is what an ops.Table is underneath. It lets the packages of this module at the compiled
// table without making that part of their API.
type Sealed struct {
	table  *Table
	source Source
}

// A Source is what package ops keeps of a table, to extend it and write it back.
type Source interface{ IsTableSource() }

// Seal returns the value for package ops to hand out.
func Seal(table *Table, source Source) *Sealed { return &Sealed{table, source} }

// sealed admits ops.Table, which this package cannot import.
type sealed interface {
	~struct {
		table  *Table
		source Source
	}
}

// Of returns the compiled form of an ops.Table.
func Of[T sealed](t *T) *Table { return Sealed(*t).table }

// SourceOf returns what an ops.Table was sealed with.
func SourceOf[T sealed](t *T) Source { return Sealed(*t).source }
