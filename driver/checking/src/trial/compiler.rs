//! The compiler that is being tested.

use slpc_passes::Pipeline;

use crate::foreign::Foreign;

/// The compiler that `fuzz` or `reduce` looks for faults in.
#[derive(Clone, Copy)]
pub(crate) enum CompilerUnderTest<'a> {
    /// Another compiler, which is run as a command.
    Foreign(&'a Foreign),
    /// slpc's own pipeline, with any passes that have been added to it.
    Own(&'a Pipeline),
}

impl<'a> CompilerUnderTest<'a> {
    /// The other compiler if one is given, and otherwise the pipeline.
    pub(crate) fn new(
        foreign: Option<&'a Foreign>,
        pipeline: &'a Pipeline,
    ) -> CompilerUnderTest<'a> {
        foreign.map_or(CompilerUnderTest::Own(pipeline), CompilerUnderTest::Foreign)
    }

    pub(crate) fn foreign(self) -> Option<&'a Foreign> {
        match self {
            CompilerUnderTest::Foreign(foreign) => Some(foreign),
            CompilerUnderTest::Own(_) => None,
        }
    }
}
