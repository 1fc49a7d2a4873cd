// A lint rule against `a && b()` and `a || b()` in place of an `if`. ESLint's own rule sees only whole statements, and so
// misses the body of an arrow function. Types tell the two uses apart: as a condition, each side has a value that is used.
import ts from 'typescript';

export const noLogicalStatement = {
  meta: { type: 'suggestion', messages: { useIf: 'Write an if statement.' } },
  create(context) {
    const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices;
    if (!program) return {};
    const checker = program.getTypeChecker();
    const isVoid = (type) => (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Void);

    /** Whether `node` is the body of a callback whose caller ignores the result. */
    function isIgnored({ parent }) {
      if (parent.type !== 'ArrowFunctionExpression') return false;
      const expected = checker.getContextualType(esTreeNodeToTSNodeMap.get(parent));
      const signatures = (expected?.isUnion() ? expected.types : [expected]).flatMap(
        (type) => type?.getCallSignatures() ?? [],
      );
      return signatures.some((signature) => isVoid(signature.getReturnType()));
    }

    return {
      'LogicalExpression[operator!="??"]'(node) {
        const right = checker.getTypeAtLocation(esTreeNodeToTSNodeMap.get(node.right));
        if (isVoid(right) || isIgnored(node)) context.report({ node, messageId: 'useIf' });
      },
    };
  },
};
