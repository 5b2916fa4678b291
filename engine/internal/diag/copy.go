package diag

import "slices"

// All returns the files in the order in which they were added.
func (fs *Files) All() []*File { return fs.files }

// Copy returns the same files, to which more can be added while fs stays as it is.
func (fs *Files) Copy() *Files { return &Files{slices.Clip(fs.files)} }
