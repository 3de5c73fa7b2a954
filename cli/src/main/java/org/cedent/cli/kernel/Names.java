package org.cedent.cli.kernel;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The names outside a snippet that it declares, reads and changes, from its syntax alone. A
 * method's name ends in "()", since a variable may share it.
 */
final class Names extends TreeScanner<Void, Void> {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

  private static final Set<Tree.Kind> SCOPES =
      Set.of(
          Tree.Kind.BLOCK,
          Tree.Kind.METHOD,
          Tree.Kind.LAMBDA_EXPRESSION,
          Tree.Kind.FOR_LOOP,
          Tree.Kind.ENHANCED_FOR_LOOP,
          Tree.Kind.TRY,
          Tree.Kind.CATCH);

  final Set<String> declared = new HashSet<>();
  final Set<String> read = new LinkedHashSet<>();

  /** Variables that are given a new value. */
  final Set<String> assigned = new HashSet<>();

  /** Variables whose contents may change, as in {@code list.add(x)} or {@code array[0] = x}. */
  final Set<String> updated = new HashSet<>();

  /** Whether it only defines code, which reads its variables when it is called. */
  boolean isDefinition;

  private final Deque<Set<String>> locals = new ArrayDeque<>();

  private Names() {}

  /** None if the snippet is an import, or is not Java. */
  static Names of(String snippet) {
    var names = new Names();
    Optional<Tree> statement =
        member("void m() {" + snippet + "\n;}")
            .map(method -> ((MethodTree) method).getBody())
            .map(BlockTree::getStatements)
            .map(statements -> statements.get(0));
    statement
        .or(() -> member(snippet + "\n;"))
        .or(() -> member("{ use(" + snippet.replaceFirst(";\\s*$", "") + "\n); }"))
        .ifPresent(names::scanTop);
    return names;
  }

  private static Optional<Tree> member(String source) {
    var file =
        new SimpleJavaFileObject(URI.create("cell:/Cell.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return "class Cell {" + source + "}";
          }
        };
    var errors = new DiagnosticCollector<JavaFileObject>();
    var task =
        (JavacTask)
            COMPILER.getTask(null, FILES, errors, List.of("-proc:none"), null, List.of(file));
    try {
      var cell = (ClassTree) task.parse().iterator().next().getTypeDecls().get(0);
      return errors.getDiagnostics().isEmpty() && !cell.getMembers().isEmpty()
          ? Optional.of(cell.getMembers().get(0))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void scanTop(Tree snippet) {
    if (snippet instanceof VariableTree variable) {
      declared.add(variable.getName().toString());
      Tree value = variable.getInitializer();
      isDefinition = value instanceof LambdaExpressionTree;
    } else if (snippet instanceof MethodTree method) {
      declared.add(method.getName() + "()");
      isDefinition = true;
    } else if (snippet instanceof ClassTree type) {
      declared.add(type.getSimpleName().toString());
      isDefinition = true;
    }
    scan(snippet, null);
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Void unused) {
    boolean opensScope =
        tree instanceof ClassTree || (tree != null && SCOPES.contains(tree.getKind()));
    if (opensScope) {
      locals.push(new HashSet<>());
    }
    if (tree instanceof ClassTree type) {
      type.getMembers().forEach(this::declareMember);
    }
    super.scan(tree, null);
    if (opensScope) {
      locals.pop();
    }
    return null;
  }

  /** A type's fields and methods are in scope before their declarations. */
  private void declareMember(Tree member) {
    if (member instanceof VariableTree field) {
      locals.element().add(field.getName().toString());
      locals.element().add(field.getName() + "()");
    } else if (member instanceof MethodTree method) {
      locals.element().add(method.getName() + "()");
    }
  }

  @Override
  public Void visitVariable(VariableTree variable, Void unused) {
    if (!locals.isEmpty()) {
      locals.element().add(variable.getName().toString());
    }
    return super.visitVariable(variable, null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree identifier, Void unused) {
    note(identifier.getName().toString(), read);
    return null;
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
    if (call.getMethodSelect() instanceof IdentifierTree method) {
      note(method.getName() + "()", read);
      return scan(call.getArguments(), null);
    }
    return super.visitMethodInvocation(call, null);
  }

  @Override
  public @Nullable Void visitAssignment(AssignmentTree assignment, Void unused) {
    if (assignment.getVariable() instanceof IdentifierTree variable) {
      note(variable.getName().toString(), assigned);
      return scan(assignment.getExpression(), null);
    }
    noteUpdate(assignment.getVariable());
    return super.visitAssignment(assignment, null);
  }

  @Override
  public Void visitCompoundAssignment(CompoundAssignmentTree assignment, Void unused) {
    noteUpdate(assignment.getVariable());
    return super.visitCompoundAssignment(assignment, null);
  }

  @Override
  public Void visitUnary(UnaryTree operation, Void unused) {
    if (operation.getKind().name().endsWith("CREMENT")) {
      noteUpdate(operation.getExpression());
    }
    return super.visitUnary(operation, null);
  }

  /**
   * A call whose result is not used is there to change its receiver, or the array that it fills.
   */
  @Override
  public Void visitExpressionStatement(ExpressionStatementTree statement, Void unused) {
    if (statement.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree method) {
      if (method.getIdentifier().toString().matches("(add|put|set|remove|clear|merge).*")) {
        noteUpdate(method.getExpression());
      }
      if (method.toString().matches("Arrays\\.(fill|setAll)") && !call.getArguments().isEmpty()) {
        noteUpdate(call.getArguments().get(0));
      }
    }
    return super.visitExpressionStatement(statement, null);
  }

  private void noteUpdate(Tree target) {
    if (target instanceof IdentifierTree variable) {
      note(variable.getName().toString(), updated);
    } else if (target instanceof ArrayAccessTree element) {
      noteUpdate(element.getExpression());
    } else if (target instanceof MemberSelectTree field) {
      noteUpdate(field.getExpression());
    }
  }

  private void note(String name, Set<String> into) {
    if (locals.stream().noneMatch(scope -> scope.contains(name))) {
      into.add(name);
    }
  }
}
