package org.knime.core.node.workflow.action;

public final class ReplaceNodeResult {}
